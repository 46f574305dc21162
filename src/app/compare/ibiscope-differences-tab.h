/* What differs between two files, or a file and its saved state, kept up to date with edits. */
#pragma once

#include "app/compare/ibiscope-change-view.h"
#include "app/compare/ibiscope-compare-tab.h"

#define IBISCOPE_TYPE_DIFFERENCES_TAB (ibiscope_differences_tab_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeDifferencesTab, ibiscope_differences_tab, IBISCOPE, DIFFERENCES_TAB,
                     IbiscopeCompareTab)

IbiscopeDifferencesTab *ibiscope_differences_tab_new(IbiscopeRevision *old, IbiscopeRevision *new);

/* Reads @old in the background, without giving it a tab, and says why if that fails. */
IbiscopeDifferencesTab *ibiscope_differences_tab_new_for_file(GListModel *open_documents,
                                                              GFile *old, IbiscopeRevision *new);

/* Whether it compares these two, either way round. */
gboolean ibiscope_differences_tab_shows(IbiscopeDifferencesTab *self, IbiscopeRevision *first,
                                        IbiscopeRevision *second);

gboolean ibiscope_differences_tab_has_both_sides(IbiscopeDifferencesTab *self);
void ibiscope_differences_tab_swap(IbiscopeDifferencesTab *self);

/* Leads to the selected difference on that side or, where it has no place there, on the other. */
void ibiscope_differences_tab_go_to(IbiscopeDifferencesTab *self, IbiscopeSideId side);

void ibiscope_differences_tab_start_search(IbiscopeDifferencesTab *self);
