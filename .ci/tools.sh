#!/usr/bin/env bash
# Packs everything and uses it away from the checkout, on an empty NuGet cache: the libraries from a new project, and both tools.
set -euo pipefail
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
dotnet pack --output "$scratch/packages" --verbosity quiet
cd "$scratch"
export DOTNET_ROOT="${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}"
export NUGET_PACKAGES="$scratch/cache"
fail() { echo "$1" >&2; exit 1; }

for tool in FlowShop.Cli FlowShop.Cluster; do
  dotnet tool install "$tool" --tool-path tools --source packages
  folder=$(dirname "$(find tools/.store -name "$tool.deps.json")")
  grep -q '"rollForward": "Major"' "$folder/$tool.runtimeconfig.json" || fail "$tool does not roll forward."
  carried=$(node -p "Object.entries(require('./$folder/$tool.deps.json').libraries).filter(([, it]) => it.type == 'package').map(([id]) => id.split('/')[0]).join(' ')")
  for package in $carried; do
    grep -qF "\`$package\`" "$root/THIRD-PARTY-NOTICES.md" || fail "THIRD-PARTY-NOTICES.md lacks $package."
  done
done

# The command is that of docs/library.md, and the program that of the packages' README.
dotnet new console --output app --no-restore --no-update-check > /dev/null
(
  cd app
  dotnet add package FlowShop.Formats --source "$scratch/packages" > add.log || fail "$(cat add.log)"
  package=$(echo "$NUGET_PACKAGES"/flowshop.formats/*)
  ls "$package"/{LICENSE,THIRD-PARTY-NOTICES.md,docs/library.md,lib/*/FlowShop.Formats.pdb} "$scratch"/packages/FlowShop.Formats.*.snupkg > /dev/null
  if grep -P '\]\((?!https://)' "$package/README.md"; then fail "A package's README can have only absolute links."; fi
  sed -n '/^```csharp/,/^```$/{/^```/!p}' "$package/README.md" > Program.cs
  echo 'FlowShop.Formats.ResultWriter.Write(new FlowShop.Formats.Plan(result), "plan.xlsx");' >> Program.cs
  answer=$(dotnet run)
  [ "$answer" = "Makespan 17, Optimal" ] && [ -s plan.xlsx ] || fail "The README's program printed: $answer"
)

tools/flowshop-cluster --help > /dev/null
tools/flowshop solve ta051 --iterations 200 --threads 2 --output widest.csv > /dev/null
tools/flowshop check ta051 widest.csv > /dev/null
for switch in DOTNET_EnableAVX512 DOTNET_EnableAVX2 DOTNET_EnableHWIntrinsic; do
  env "$switch=0" tools/flowshop solve ta051 --iterations 200 --threads 2 --output narrower.csv > /dev/null
  cmp widest.csv narrower.csv
done
