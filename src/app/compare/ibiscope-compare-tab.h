/* The base of the tabs that compare files, and are not files themselves. */
#pragma once

#include <adwaita.h>

#include "app/compare/ibiscope-revision.h"

#define IBISCOPE_TYPE_COMPARE_TAB (ibiscope_compare_tab_get_type())
G_DECLARE_DERIVABLE_TYPE(IbiscopeCompareTab, ibiscope_compare_tab, IBISCOPE, COMPARE_TAB, AdwBin)

/* Signals:
 *   "changed" ()                                      Its title or subtitle may be different.
 *   "go-to" (IbiscopeDocument *document, guint line)  The document may have no tab. */
struct _IbiscopeCompareTabClass { // NOLINT(bugprone-reserved-identifier)
  AdwBinClass parent_class;

  /* Brings what it shows up to date. Called only while it is in view. */
  void (*refresh)(IbiscopeCompareTab *self);
  char *(*dup_title)(IbiscopeCompareTab *self);
  char *(*dup_subtitle)(IbiscopeCompareTab *self);
};

/* Free them. */
char *ibiscope_compare_tab_dup_title(IbiscopeCompareTab *self);
char *ibiscope_compare_tab_dup_subtitle(IbiscopeCompareTab *self);

/* Asks for a refresh before it is next drawn, so that a hidden tab costs an edit nothing. */
void ibiscope_compare_tab_invalidate(IbiscopeCompareTab *self);

/* Leads to @line of @snapshot or, if @revision's document has moved on, to what is nearest now. */
void ibiscope_compare_tab_go_to(IbiscopeCompareTab *self, IbiscopeRevision *revision,
                                const IbisSnapshot *snapshot, guint line);
