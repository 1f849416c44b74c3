# What is installed beside the compiler and the runtime.

EXTRA_DIST += \
	README.md bootstrap docs \
	package/anfc.1.in package/anfrt.7.in package/completion.bash

man_MANS = package/anfc.1 package/anfrt.7
CLEANFILES += $(man_MANS) package/techniques.man

fill_in_manual = sed -e 's|@VERSION[@]|$(VERSION)|' -e 's|@DATE[@]|$(VERSION_DATE)|' \
	-e 's|@DOCDIR[@]|$(docdir)|' -e '/^@TECHNIQUES[@]$$/{r package/techniques.man' -e 'd;}'

package/anfc.1: $(srcdir)/package/anfc.1.in package/techniques.man Makefile
	$(AM_V_GEN)$(fill_in_manual) $(srcdir)/package/anfc.1.in >$@.tmp && mv $@.tmp $@
package/anfrt.7: $(srcdir)/package/anfrt.7.in package/techniques.man Makefile
	$(AM_V_GEN)$(fill_in_manual) $(srcdir)/package/anfrt.7.in >$@.tmp && mv $@.tmp $@

# command.o is rebuilt whenever a list of techniques changes.
package/techniques.man: compiler/driver/command.$(OBJEXT)
	$(AM_V_GEN)$(MKDIR_P) package && \
	$(CC) -E -P -I$(srcdir) '-DTECHNIQUE(id,name,help)=name:help' \
	    -x c $(srcdir)/compiler/techniques.def >$@.tmp && \
	sed -n -e 's/" *"//g; s/-/\\-/g' \
	    -e 's/^ *"\([^"]*\)" *: *"\(.*\)" *$$/.TP\n.B \\-fno\\-\1\n\2/p' $@.tmp >$@ && rm $@.tmp

pkgconfigdir = $(libdir)/pkgconfig
completiondir = $(datadir)/bash-completion/completions
# The compiler's name under --program-prefix and the like.
installed_name = $$(echo anfc | sed '$(transform)')
# They keep their places, so that the links between them hold.
list_documents = cd $(srcdir) && find README.md docs samples -type f -name '*.*' ! -name '*.mk'

# The pkg-config file is written here, because the folders may be given to `make install`. Its C
# flags are emit_c_flags.
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(pkgconfigdir)" "$(DESTDIR)$(completiondir)"
	{ printf '%s\n' "prefix=$(prefix)" "libdir=$(libdir)" "includedir=$(includedir)" | \
	      sed 's/ /\\ /g' && \
	  printf '%s\n' '' 'Name: anfrt' 'Version: $(VERSION)' \
	      'Description: The runtime for the C that anfc emits' \
	      'Cflags: -I$${includedir}/anfrt -O2 -fno-fast-math -foptimize-sibling-calls -ffp-contract=off -fno-strict-aliasing -fno-tree-vectorize -fno-math-errno' \
	      'Libs: -L$${libdir} -lanfrt -lm $(INSTRUMENTS)'; \
	} >"$(DESTDIR)$(pkgconfigdir)/anfrt.pc"
	chmod 644 "$(DESTDIR)$(pkgconfigdir)/anfrt.pc"
	sed "/^complete /s|anfc\$$|$(installed_name)|" $(srcdir)/package/completion.bash \
	    >"$(DESTDIR)$(completiondir)/$(installed_name)"
	chmod 644 "$(DESTDIR)$(completiondir)/$(installed_name)"
	for file in $$($(list_documents)); do \
	    $(MKDIR_P) "$(DESTDIR)$(docdir)/$$(dirname $$file)" && \
	    $(INSTALL_DATA) $(srcdir)/$$file "$(DESTDIR)$(docdir)/$$file" || exit; \
	done

uninstall-local: uninstall-haskell
	rm -f "$(DESTDIR)$(pkgconfigdir)/anfrt.pc" "$(DESTDIR)$(completiondir)/$(installed_name)"
	for file in $$($(list_documents)); do rm -f "$(DESTDIR)$(docdir)/$$file"; done

uninstall-hook:
	for folder in $$(cd $(srcdir) && find docs samples -depth -type d); do \
	    rmdir "$(DESTDIR)$(docdir)/$$folder" 2>/dev/null || :; \
	done
	rmdir "$(DESTDIR)$(docdir)" "$(DESTDIR)$(anfrtincludedir)" 2>/dev/null || :

installcheck-local:
	test "$$(echo '(+ 40 2)' | "$(DESTDIR)$(bindir)/$(installed_name)" --run -)" = 42
