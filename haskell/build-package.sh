#!/bin/sh
# Compiles one package of the libraries into haskell/packages, and registers it there.
#   build-package.sh SOURCE-FOLDER NAME VERSION GHC-FLAG...
# It needs GHC_LIBDIR and GHC_PKG, and the packages that this one imports.
set -eu
source=$1 name=$2 version=$3
shift 3
database=haskell/packages
modules=$(cd "$source" && find . -name '*.hs' | sed 's|^\./||; s|\.hs$||; s|/|.|g' | sort | xargs)

# register NAME VERSION FIELD...
register() {
    entry=$database/$1.conf
    printf '%s\n' "name: $1" "id: $1" "key: $1" "version: $2" 'exposed: True' >"$entry.new"
    shift 2
    printf '%s\n' "$@" >>"$entry.new"
    mv "$entry.new" "$entry"
    # Two packages may be registered at once, and ghc-pkg has a lock for that.
    "$GHC_PKG" recache -v0 --global-package-db "$database" --no-user-package-db
}

case $name in
ghc-prim | ghc-bignum | base)
    # Every program has some of these, and GHC's copies of their loops would double its build time.
    set -- -XNoImplicitPrelude -fno-spec-constr -fno-liberate-case "$@"
    ;;
esac
# GHC insists on a package for its runtime, and takes the headers for CPP from there.
[ -e "$database/rts.conf" ] || register rts 1.0.2 "include-dirs: \"$GHC_LIBDIR/include\""

# shellcheck disable=SC2086
haskell/export library "$GHC_LIBDIR" "$database" -this-unit-id "$name" -i "-i$source" \
    -outputdir "$database/$name" -Wall "$@" $modules

[ "$name" != ghc-prim ] || modules="$modules GHC.Prim"
register "$name" "$version" "exposed-modules: $modules" "import-dirs: \${pkgroot}/packages/$name"
