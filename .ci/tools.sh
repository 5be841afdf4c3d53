#!/usr/bin/env bash
# Packs everything, installs both tools in an empty folder, and runs them there, also with narrower vectors.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
dotnet pack --output "$scratch/packages" --verbosity quiet
cd "$scratch"
export DOTNET_ROOT="${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}"
for tool in FlowShop.Cli FlowShop.Cluster; do
  NUGET_PACKAGES="$scratch/cache" dotnet tool install "$tool" --tool-path tools --source packages
done

tools/flowshop-cluster --help > /dev/null
tools/flowshop solve ta051 --iterations 200 --threads 2 --output widest.csv > /dev/null
tools/flowshop check ta051 widest.csv > /dev/null
for switch in DOTNET_EnableAVX512 DOTNET_EnableAVX2 DOTNET_EnableHWIntrinsic; do
  env "$switch=0" tools/flowshop solve ta051 --iterations 200 --threads 2 --output narrower.csv > /dev/null
  cmp widest.csv narrower.csv
done
