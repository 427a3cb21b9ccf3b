/** Reads it, after setting it if a value is given. What is only a convenience may be lost with a refused store. */
export function preference(key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) localStorage.setItem(`kiln:${key}`, value);
    return localStorage.getItem(`kiln:${key}`) ?? undefined;
  } catch {
    return value;
  }
}

/** The same for a value that is kept as JSON. */
export function remembered<T>(key: string, value?: T): T | undefined {
  try {
    return JSON.parse(preference(key, JSON.stringify(value)) ?? "") as T;
  } catch {
    return undefined;
  }
}
