// The page's address holds the secret of the saved plans and names the open one: #secret=…&plan=…. An id alone names a plan too.
const storageKey = "flowshop-secret";

const parts = () => new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : { plan: location.hash.slice(1) });

export const planInAddress = () => parts().get("plan") || null;

/**
 * @param {string | null} plan
 * @param {string | null} secret
 */
export function showAddress(plan, secret = parts().get("secret")) {
  const fragment = new URLSearchParams({ ...(secret && { secret }), ...(plan && { plan }) }).toString();
  history.replaceState(null, "", fragment ? `#${fragment}` : location.pathname);
}

/**
 * A browser may forbid storage. The address is then enough.
 * @param {(storage: Storage) => string | null | void} use
 */
function stored(use) {
  try {
    return use(localStorage) ?? null;
  } catch {
    return null;
  }
}

/** The secrets to try: that of the address, and the last that this browser saw accepted on this port. */
export const secrets = () =>
  [...new Set([parts().get("secret"), stored((storage) => storage.getItem(storageKey))])].flatMap((secret) => (secret?.match(/^\w+$/) ? [secret] : []));

/** @param {string} secret One that the server has accepted. */
export function keepSecret(secret) {
  stored((storage) => storage.setItem(storageKey, secret));
  if (secret !== parts().get("secret")) {
    showAddress(planInAddress(), secret);
  }
}
