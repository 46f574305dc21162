/* Decides which of a document's findings the window shows. A finding is "shown" unless its rule is
 * muted, and "listed" if it also passes the filter of the problems panel. */
#pragma once

#include "check/report.h"

#define IBISCOPE_TYPE_FINDINGS (ibiscope_findings_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeFindings, ibiscope_findings, IBISCOPE, FINDINGS, GObject)

/* Signals:
 *   "changed" ()   The report or the muted rules are different, so any list may be.
 *   "filtered" ()  Only the filter and the listed findings are different. */

/* All zero lets everything through. */
typedef struct {
  gboolean hides[IBIS_N_SEVERITIES];
  const IbisRule *rule; /* the only one to list, or NULL */
  const char *text;     /* words that must all be in the message, place, rule id or summary */
} IbiscopeFilter;

IbiscopeFindings *ibiscope_findings_new(void);

/* The report is NULL until one is set. */
void ibiscope_findings_set_report(IbiscopeFindings *self, IbisReport *report);
IbisReport *ibiscope_findings_get_report(IbiscopeFindings *self);

/* Of const IbisFinding, in file order. Borrowed until the next signal. */
const GPtrArray *ibiscope_findings_get_shown(IbiscopeFindings *self);
const GPtrArray *ibiscope_findings_get_listed(IbiscopeFindings *self);

/* The true count of shown findings, those past IBIS_MAX_LISTED included. */
guint ibiscope_findings_count(IbiscopeFindings *self, IbisSeverity severity);

void ibiscope_findings_set_filter(IbiscopeFindings *self, const IbiscopeFilter *filter);
gboolean ibiscope_findings_is_filtered(IbiscopeFindings *self);

/* The choice is stored, and holds for every document. */
void ibiscope_findings_set_muted(IbiscopeFindings *self, const IbisRule *rule, gboolean is_muted);

/* Of const IbisRule. Borrowed until the next "changed". */
const GPtrArray *ibiscope_findings_get_muted(IbiscopeFindings *self);
