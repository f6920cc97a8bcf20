const PREFIX = "MULITA_BORROWED_";

/**
 * Undoes what the self-unpacking launcher has set for Deno, so that the programs we start get the
 * user's own environment. It keeps each old value as "=VALUE", or as "" if there was none.
 */
export function restoreUserEnvironment(): void {
  for (const [key, saved] of Object.entries(Deno.env.toObject())) {
    if (!key.startsWith(PREFIX)) continue;
    const name = key.slice(PREFIX.length);
    if (saved === "") Deno.env.delete(name);
    else Deno.env.set(name, saved.slice(1));
    Deno.env.delete(key);
  }
}
