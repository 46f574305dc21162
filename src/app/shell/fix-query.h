/* Whether some findings have a fix, asked so that another thread can answer. */
#pragma once

#include "check/fix/fix.h"
#include "check/report.h"

typedef struct IbiscopeFixQuery IbiscopeFixQuery;

/* @path may be NULL. With @is_for_all, only a fix that Fix All would apply counts. */
IbiscopeFixQuery *ibiscope_fix_query_new(IbisReport *report, const char *path, gboolean is_for_all);
void ibiscope_fix_query_free(gpointer query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbiscopeFixQuery, ibiscope_fix_query_free)

/* @finding must be of the query's report. */
void ibiscope_fix_query_add(IbiscopeFixQuery *query, const IbisFinding *finding);

void ibiscope_fix_query_run(gpointer query);

/* The first that was found, or NULL. */
const IbisFix *ibiscope_fix_query_get_fix(const IbiscopeFixQuery *query);
