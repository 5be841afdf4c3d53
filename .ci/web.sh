# shellcheck shell=sh
# Sourced by .ci/run from the repository root: provides the browser for the page's tests, and checks the page's script.

if ! command -v chromium >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation
fi

(
  cd src/FlowShop.Web || exit
  npm ls >/dev/null 2>&1 || npm ci --no-audit --no-fund || exit
  npm run check
)
