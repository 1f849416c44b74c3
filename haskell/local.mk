# The exporter and the libraries. They are built and installed in one layout: see docs/haskell.md.
EXTRA_DIST += haskell/exporter haskell/libraries haskell/build-package.sh
haskelldir = $(pkglibdir)/haskell

if HAVE_GHC
# Each package's version is that of the one it stands for, since programs test those in CPP.
haskell_versions = ghc-prim-0.7.0 ghc-bignum-1.1 base-4.15.1.0 array-0.5.4.0 deepseq-1.4.5.0 \
	containers-0.6.4.1 transformers-0.5.6.2 mtl-2.2.2
haskell_stamp = $(1:%=haskell/packages/%.conf)
HASKELL_PACKAGES = $(notdir $(wildcard $(srcdir)/haskell/libraries/*))

all-local: $(call haskell_stamp,$(HASKELL_PACKAGES))

haskell/export: $(wildcard $(srcdir)/haskell/exporter/*.hs)
	$(AM_V_GEN)$(MKDIR_P) haskell && \
	$(GHC) -v0 -package-env - -package ghc -Wall $(ANF_WERROR) $(GHC_LINK) -rtsopts=ignoreAll \
	    '-with-rtsopts=-A64m -O256m' -outputdir haskell/objects -i$(srcdir)/haskell/exporter \
	    $(srcdir)/haskell/exporter/Main.hs -o $@ && touch $@

$(call haskell_stamp,ghc-bignum): $(call haskell_stamp,ghc-prim)
$(call haskell_stamp,base): $(call haskell_stamp,ghc-bignum)
$(call haskell_stamp,array transformers): $(call haskell_stamp,base)
$(call haskell_stamp,deepseq): $(call haskell_stamp,array)
$(call haskell_stamp,containers): $(call haskell_stamp,deepseq)
$(call haskell_stamp,mtl): $(call haskell_stamp,transformers)

# GHC cannot know that Core is to be printed in a new way.
haskell/packages/started: $(srcdir)/haskell/exporter/Core.hs $(srcdir)/haskell/exporter/Text.hs
	$(AM_V_at)rm -rf haskell/packages && $(MKDIR_P) haskell/packages && touch $@

.SECONDEXPANSION:
haskell/packages/%.conf: haskell/export haskell/packages/started \
		$(srcdir)/haskell/build-package.sh $$(shell find $(srcdir)/haskell/libraries/$$* -type f)
	$(AM_V_GEN)GHC_LIBDIR='$(GHC_LIBDIR)' GHC_PKG='$(GHC_PKG)' \
	$(SHELL) $(srcdir)/haskell/build-package.sh $(srcdir)/haskell/libraries/$* $* \
	    $(patsubst $*-%,%,$(filter $*-%,$(haskell_versions))) $(ANF_WERROR) $(HASKELL_FLAGS)

list_haskell_files = cd haskell && \
	find packages -name '*.hi' -o -name '*.core' -o -name '*.conf' && echo packages/package.cache

install-exec-local: all-local
	$(MKDIR_P) "$(DESTDIR)$(haskelldir)"
	$(INSTALL_PROGRAM) haskell/export "$(DESTDIR)$(haskelldir)"
	for file in $$($(list_haskell_files)); do \
	    $(MKDIR_P) "$(DESTDIR)$(haskelldir)/$${file%/*}" && \
	    $(INSTALL_DATA) haskell/$$file "$(DESTDIR)$(haskelldir)/$$file" || exit; \
	done

uninstall-haskell:
	rm -rf "$(DESTDIR)$(haskelldir)"
	rmdir "$(DESTDIR)$(pkglibdir)" 2>/dev/null || :
else
uninstall-haskell:
endif

clean-haskell:
	rm -rf haskell/export haskell/objects haskell/packages
