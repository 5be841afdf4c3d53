#!/usr/bin/env bash
# Builds the downloads that need no .NET: an archive per platform in artifacts/downloads.
#   scripts/downloads.sh [--quick] [PLATFORM]...
# --quick leaves out ReadyToRun, which takes minutes per platform and makes the program start sooner.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

ready=true
if [ "${1:-}" = --quick ]; then
  ready=false
  shift
fi
[ $# -gt 0 ] || set -- win-x64 osx-arm64 osx-x64 linux-x64

project=src/FlowShop.Cli
version=$(dotnet msbuild "$project" -getProperty:Version)
downloads=$PWD/artifacts/downloads
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$downloads"

for platform in "$@"; do
  name=flowshop-$version-$platform
  folder=$scratch/$name
  dotnet publish "$project" --runtime "$platform" --self-contained --output "$folder" --artifacts-path artifacts/build --verbosity quiet \
    -p:IsDownload=true -p:PublishReadyToRun=$ready -p:RunAnalyzers=false -p:DebugType=none -p:EmbedAllSources=false -p:GenerateDocumentationFile=false

  case $platform in
    win-*) suffix=.exe ;;
    *) suffix= ;;
  esac
  mv "$folder/FlowShop.Cli$suffix" "$folder/flowshop$suffix"
  cp LICENSE THIRD-PARTY-NOTICES.md "$folder"
  cp scripts/download-readme.txt "$folder/README.txt"

  rm -f "$downloads/$name".{zip,tar.gz}
  if [ -n "$suffix" ]; then
    (cd "$scratch" && python3 -m zipfile --create "$downloads/$name.zip" "$name")
  else
    tar --create --gzip --file "$downloads/$name.tar.gz" --directory "$scratch" "$name"
  fi
  rm -r "$folder"
  du -h "$downloads/$name".*
done
