#include "check/special-file.h"

gboolean
ibis_check_report_special_file(IbisCheck *check, const IbisRule *rule, IbisSeverity severity,
                               IbisSite site, const char *path) {
  if (!ibis_neighbours_is_special(path, site.text))
    return FALSE;
  ibis_check_report_as(check, rule, severity, site,
                       _("%s is not a regular file, so it cannot be read."), IBIS_SHOW(site.text));
  return TRUE;
}
