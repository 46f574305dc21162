/* A comparison: its sources, the topics that they have, and the overlay of the selected topic. */
#pragma once

#include "app/compare/ibiscope-compare-tab.h"
#include "app/compare/ibiscope-sources.h"

#define IBISCOPE_TYPE_COMPARISON_TAB (ibiscope_comparison_tab_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeComparisonTab, ibiscope_comparison_tab, IBISCOPE, COMPARISON_TAB,
                     IbiscopeCompareTab)

IbiscopeComparisonTab *ibiscope_comparison_tab_new(IbiscopeSources *sources, const char *title);
IbiscopeSources *ibiscope_comparison_tab_get_sources(IbiscopeComparisonTab *self);

/* Opens the chooser of further sources. */
void ibiscope_comparison_tab_choose(IbiscopeComparisonTab *self);

/* Does nothing for an index past the end. */
void ibiscope_comparison_tab_go_to_source(IbiscopeComparisonTab *self, guint index);
