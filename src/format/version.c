#include "format/version.h"

IbisVersionText
ibis_version_text(IbisVersion version) {
  IbisVersionText text;

  g_snprintf(text.string, sizeof text.string, "%u.%u", version / 10, version % 10);
  return text;
}

guint
ibis_line_length_limit(IbisVersion version) {
  if (version >= 70)
    return 1024;
  return version >= 41 ? 120 : 80;
}
