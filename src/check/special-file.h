#pragma once

#include "check/check.h"

/* For the name at @site, which could not be located beside @path: if it leads to a folder, a pipe
 * or a device, reports that and returns TRUE. Otherwise the caller reports a missing file. */
gboolean ibis_check_report_special_file(IbisCheck *check, const IbisRule *rule,
                                        IbisSeverity severity, IbisSite site, const char *path);
