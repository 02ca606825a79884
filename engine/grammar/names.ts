// A rule that the user did not name is called `owner#…`, after the named rule that it serves.

export function hiddenName(owner: string, serial: number): string {
  return `${ownerOf(owner)}#part${serial}`;
}

export function isHidden(name: string): boolean {
  return name.includes('#');
}

export function ownerOf(name: string): string {
  return name.split('#', 1)[0];
}
