# Sourced by .ci/run. Puts the `temporal` program, which the cluster's tests start, on the PATH, installing it from
# conda-forge if it is missing.

if ! command -v temporal >/dev/null 2>&1; then
  temporal_home="${XDG_CACHE_HOME:-$HOME/.cache}/flowshop/temporal"
  if [ ! -x "$temporal_home/bin/temporal" ]; then
    if ! command -v micromamba >/dev/null 2>&1; then
      echo "The cluster's tests need the temporal program. Put it on the PATH, or install micromamba to fetch it." >&2
      return 1
    fi
    rm -rf "$temporal_home"
    micromamba create -y -q -p "$temporal_home" -c conda-forge temporalio-cli || return 1
  fi
  export PATH="$PATH:$temporal_home/bin"
  unset temporal_home
fi
