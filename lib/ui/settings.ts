// What a page remembers in the browser.

const FORMAT = 'jsish.v1';

export function loadSetting<T>(name: string, fallback: T): T {
  try {
    return (JSON.parse(localStorage.getItem(`${FORMAT}.${name}`) ?? 'null') as T | null) ?? fallback;
  } catch {
    return fallback;
  }
}

export function saveSetting(name: string, value: unknown): void {
  try {
    localStorage.setItem(`${FORMAT}.${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or turned off, and the page works without it.
  }
}
