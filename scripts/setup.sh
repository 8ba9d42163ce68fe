# shellcheck shell=bash
# Set-up shared by the launcher, the tests, the benchmark and the packing. The caller sets $root to the repository.

say() { echo "snowload: $*" >&2; }

# Installs Debian packages. Where it cannot, it says so and fails.
install_packages() {
  local sudo=
  if ! command -v apt-get >/dev/null; then
    say "please install: $*"
    return 1
  fi
  [ "$(id -u)" = 0 ] || sudo=sudo
  say "installing $* with ${sudo:+sudo }apt-get"
  local apt=($sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  { "${apt[@]}" update || true; "${apt[@]}" install -y --no-install-recommends "$@"; } </dev/null >/dev/null
}

has_gdal() {
  local library
  [ -n "${SNOWLOAD_GDAL:-}" ] && return
  for library in /usr/lib/*/libgdal.so* /usr/{lib,lib64,local/lib}/libgdal.* /opt/{homebrew,local}/lib/libgdal.*; do
    [ -e "$library" ] && return
  done
  return 1
}

# If this fails, the program itself says how to get GDAL.
need_gdal() {
  has_gdal && return
  if ! command -v apt-get >/dev/null && command -v brew >/dev/null; then
    say "installing gdal with brew"
    brew install gdal >&2 || true
  else
    install_packages gdal-bin fonts-dejavu-core || true
  fi
}

# The instructions that native code may use. Nearly every x86 processor since 2015 has these.
instruction_set() {
  if grep -qs avx2 /proc/cpuinfo && grep -qs fma /proc/cpuinfo; then echo x86-64-v3; fi
}

can_build_native() {
  [ "${SNOWLOAD_BUILD:-}" != quick ] && command -v clang gcc >/dev/null
}

need_leaflet() {
  command -v npm >/dev/null || [ -e /usr/share/javascript/leaflet/leaflet.min.js ] || install_packages libjs-leaflet || true
}

is_built() {
  [ -e "$root/artifacts/app/.built" ] &&
    [ -z "$(find "$root/src" "$root"/Directory.*.props -newer "$root/artifacts/app/.built" -print -quit)" ]
}

need_build() {
  is_built && return
  command -v dotnet >/dev/null || { say "the .NET 10 SDK is needed, and 'dotnet' is not on the PATH"; exit 1; }
  mkdir -p "$root/artifacts"
  (
    # Of two launchers started at once, the second waits for the first one's build.
    if command -v flock >/dev/null; then flock 9; fi
    is_built && exit
    need_leaflet
    cd "$root"
    touch artifacts/.started
    publish() {
      rm -rf artifacts/app
      dotnet publish src/Cli -c Release -o artifacts/app --disable-build-servers -v quiet \
        -p:ArtifactsPath="$PWD/artifacts/launcher" -p:RunAnalyzers=false "$@" </dev/null >artifacts/build.log 2>&1 9>&-
    }
    # Each build runs faster than the next, but needs more: a linker, and a compiler that not every platform has.
    native() {
      can_build_native || return 1
      say "building a native program, which takes a minute or two, once"
      publish --use-current-runtime -p:Native=true -p:IlcInstructionSet="$(instruction_set)" -p:LinkFixedCopy=true
    }
    native || { say "building"; publish --use-current-runtime --self-contained false -p:PublishReadyToRun=true; } || publish || {
      cat artifacts/build.log >&2
      say "the build failed"
      exit 1
    }
    mv artifacts/.started artifacts/app/.built
  ) 9>"$root/artifacts/.lock"
}
