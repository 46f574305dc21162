#include "app/shell/fix-query.h"

struct IbiscopeFixQuery {
  IbisReport *report;
  char *path;
  gboolean is_for_all;
  GPtrArray *findings;
  const IbisFix *fix;
};

IbiscopeFixQuery *
ibiscope_fix_query_new(IbisReport *report, const char *path, gboolean is_for_all) {
  IbiscopeFixQuery *query = g_new(IbiscopeFixQuery, 1);
  *query =
    (IbiscopeFixQuery){ibis_report_ref(report), g_strdup(path), is_for_all, g_ptr_array_new()};
  return query;
}

void
ibiscope_fix_query_free(gpointer data) {
  IbiscopeFixQuery *query = data;
  ibis_report_unref(query->report);
  g_ptr_array_unref(query->findings);
  g_free(query->path);
  g_free(query);
}

void
ibiscope_fix_query_add(IbiscopeFixQuery *query, const IbisFinding *finding) {
  g_ptr_array_add(query->findings, (gpointer)finding);
}

void
ibiscope_fix_query_run(gpointer data) {
  IbiscopeFixQuery *query = data;
  for (guint i = 0; i < query->findings->len && !query->fix; i++) {
    IbisFault fault = {ibis_report_snapshot(query->report), query->path, query->findings->pdata[i]};
    IbisOffer offer = IBIS_OFFER_NONE;
    const IbisFix *fix = ibis_fix_find(&fault, &offer);
    if (!query->is_for_all || offer == IBIS_OFFER_FREELY)
      query->fix = fix;
  }
}

const IbisFix *
ibiscope_fix_query_get_fix(const IbiscopeFixQuery *query) {
  return query->fix;
}
