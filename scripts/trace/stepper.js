/* global document */
const steps = [...document.querySelectorAll('main > section')];
const tokens = [...document.querySelectorAll('nav > button')];
const previous = document.getElementById('previous');
const next = document.getElementById('next');
let shown = 0;

function show(index) {
  shown = Math.max(0, Math.min(steps.length - 1, index));
  steps.forEach((step, at) => (step.hidden = at !== shown));
  tokens.forEach((token, at) => token.setAttribute('aria-current', at === shown));
  previous.disabled = shown === 0;
  next.disabled = shown === steps.length - 1;
}

tokens.forEach((token, at) => token.addEventListener('click', () => show(at)));
previous.addEventListener('click', () => show(shown - 1));
next.addEventListener('click', () => show(shown + 1));
document.addEventListener('keydown', ({ key, altKey, metaKey }) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (move && !altKey && !metaKey) show(shown + move);
});
show(0);
