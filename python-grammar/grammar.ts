/**
 * The syntax of Python 3.4, after `Grammar/Grammar` of CPython 3.4 (copyright Python Software
 * Foundation, PSF licence). Rule names fix the trees, and the grouping inside each body fixes the
 * lowered productions and so Bison's conflicts: a body may not be swapped for an equivalent one.
 * It is a string so that it bundles for a browser.
 */
export const MODULE_GRAMMAR: string = `# Python 3.4

%start file_input

%token NAME
%token NUMBER
%token STRING
%token NEWLINE
%token INDENT
%token DEDENT
%token ENDMARKER

file_input:     (NEWLINE | stmt)* ENDMARKER

# Statements on one line

stmt:           simple_stmt | compound_stmt
simple_stmt:    small_stmt (';' small_stmt)* [';'] NEWLINE
small_stmt:     expr_stmt | del_stmt | pass_stmt | flow_stmt
              | import_stmt | global_stmt | nonlocal_stmt | assert_stmt

expr_stmt:      testlist_star_expr
                ( augassign (yield_expr | testlist)
                | ('=' (yield_expr | testlist_star_expr))*
                )
augassign:      '+=' | '-=' | '*=' | '/=' | '%=' | '&='
              | '|=' | '^=' | '<<=' | '>>=' | '**=' | '//='

del_stmt:       'del' exprlist
pass_stmt:      'pass'
global_stmt:    'global' NAME (',' NAME)*
nonlocal_stmt:  'nonlocal' NAME (',' NAME)*
assert_stmt:    'assert' test [',' test]

flow_stmt:      break_stmt | continue_stmt | return_stmt | raise_stmt | yield_stmt
break_stmt:     'break'
continue_stmt:  'continue'
return_stmt:    'return' [testlist]
raise_stmt:     'raise' [test ['from' test]]
yield_stmt:     yield_expr

# Imports. Three dots in a row are one token.

import_stmt:      import_name | import_from
import_name:      'import' dotted_as_names
import_from:      'from' (('.' | '...')* dotted_name | ('.' | '...')+)
                  'import' ('*' | '(' import_as_names ')' | import_as_names)
import_as_names:  import_as_name (',' import_as_name)* [',']
import_as_name:   NAME ['as' NAME]
dotted_as_names:  dotted_as_name (',' dotted_as_name)*
dotted_as_name:   dotted_name ['as' NAME]
dotted_name:      NAME ('.' NAME)*

# Statements with a block

compound_stmt:  if_stmt | while_stmt | for_stmt | try_stmt | with_stmt
              | funcdef | classdef | decorated
suite:          simple_stmt | NEWLINE INDENT stmt+ DEDENT

if_stmt:        'if' test ':' suite
                ('elif' test ':' suite)*
                ['else' ':' suite]
while_stmt:     'while' test ':' suite
                ['else' ':' suite]
for_stmt:       'for' exprlist 'in' testlist ':' suite
                ['else' ':' suite]
try_stmt:       'try' ':' suite
                ( (except_clause ':' suite)+ ['else' ':' suite] ['finally' ':' suite]
                | 'finally' ':' suite
                )
except_clause:  'except' [test ['as' NAME]]
with_stmt:      'with' with_item (',' with_item)* ':' suite
with_item:      test ['as' expr]

# Definitions. A parameter of def may have an annotation; one of lambda may not.

decorated:      decorators (classdef | funcdef)
decorators:     decorator+
decorator:      '@' dotted_name ['(' [arglist] ')'] NEWLINE
classdef:       'class' NAME ['(' [arglist] ')'] ':' suite
funcdef:        'def' NAME parameters ['->' test] ':' suite
parameters:     '(' [typedargslist] ')'

typedargslist:  tfpdef ['=' test] (',' tfpdef ['=' test])*
                [',' [ '*' [tfpdef] (',' tfpdef ['=' test])* [',' '**' tfpdef]
                     | '**' tfpdef
                     ]]
              | '*' [tfpdef] (',' tfpdef ['=' test])* [',' '**' tfpdef]
              | '**' tfpdef
tfpdef:         NAME [':' test]

varargslist:    vfpdef ['=' test] (',' vfpdef ['=' test])*
                [',' [ '*' [vfpdef] (',' vfpdef ['=' test])* [',' '**' vfpdef]
                     | '**' vfpdef
                     ]]
              | '*' [vfpdef] (',' vfpdef ['=' test])* [',' '**' vfpdef]
              | '**' vfpdef
vfpdef:         NAME

# Expressions, from the loosest binding to the tightest

yield_expr:     'yield' [yield_arg]
yield_arg:      'from' test | testlist

test:           or_test ['if' or_test 'else' test] | lambdef
lambdef:        'lambda' [varargslist] ':' test
or_test:        and_test ('or' and_test)*
and_test:       not_test ('and' not_test)*
not_test:       'not' not_test | comparison
comparison:     expr (comp_op expr)*
comp_op:        '<' | '>' | '==' | '>=' | '<=' | '<>' | '!='
              | 'in' | 'not' 'in' | 'is' | 'is' 'not'
star_expr:      '*' expr
expr:           xor_expr ('|' xor_expr)*
xor_expr:       and_expr ('^' and_expr)*
and_expr:       shift_expr ('&' shift_expr)*
shift_expr:     arith_expr (('<<' | '>>') arith_expr)*
arith_expr:     term (('+' | '-') term)*
term:           factor (('*' | '/' | '%' | '//') factor)*
factor:         ('+' | '-' | '~') factor | power
power:          atom trailer* ['**' factor]
atom:           '(' [yield_expr | testlist_comp] ')'
              | '[' [testlist_comp] ']'
              | '{' [dictorsetmaker] '}'
              | NAME | NUMBER | STRING+ | '...' | 'None' | 'True' | 'False'

# Calls, subscripts and attributes

trailer:        '(' [arglist] ')' | '[' subscriptlist ']' | '.' NAME
arglist:        (argument ',')*
                ( argument [',']
                | '*' test (',' argument)* [',' '**' test]
                | '**' test
                )
argument:       test [comp_for] | test '=' test
subscriptlist:  subscript (',' subscript)* [',']
subscript:      test | [test] ':' [test] [sliceop]
sliceop:        ':' [test]

# Lists of expressions

testlist:            test (',' test)* [',']
exprlist:            (expr | star_expr) (',' (expr | star_expr))* [',']
testlist_star_expr:  (test | star_expr) (',' (test | star_expr))* [',']
testlist_comp:       (test | star_expr) (comp_for | (',' (test | star_expr))* [','])
dictorsetmaker:      test ':' test (comp_for | (',' test ':' test)* [','])
                   | test (comp_for | (',' test)* [','])

# Comprehensions. A filter cannot be a conditional expression, whose "if" would read as the next filter.

comp_iter:       comp_for | comp_if
comp_for:        'for' exprlist 'in' or_test [comp_iter]
comp_if:         'if' test_nocond [comp_iter]
test_nocond:     or_test | lambdef_nocond
lambdef_nocond:  'lambda' [varargslist] ':' test_nocond
`;

/** Every rule of the specification. */
export const PYTHON_GRAMMAR: string = `${MODULE_GRAMMAR}
# Entry points that a module never reaches

single_input:   NEWLINE | simple_stmt | compound_stmt NEWLINE
eval_input:     testlist NEWLINE* ENDMARKER
encoding_decl:  NAME
`;
