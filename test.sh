#!/usr/bin/env bash
# Checks the formatting, builds with the analyzers, and runs every test. Arguments go to `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")"

dotnet build Checker.sln -c Release
dotnet format Checker.sln --verify-no-changes --no-restore
dotnet test Checker.sln -c Release --no-build "$@"
