#include "app/shell/severity.h"

#include <glib/gi18n.h>

static const struct {
  const char *icon;
  const char *style;
} looks[IBIS_N_SEVERITIES] = {
  [IBIS_SEVERITY_NOTE] = {"ibiscope-note-symbolic", "dim-label"},
  [IBIS_SEVERITY_WARNING] = {"ibiscope-warning-symbolic", "warning"},
  [IBIS_SEVERITY_ERROR] = {"ibiscope-error-symbolic", "error"},
};

void
ibiscope_severity_show(GtkImage *image, IbisSeverity severity) {
  const char *styles[] = {looks[severity].style, NULL};
  gtk_image_set_from_icon_name(image, looks[severity].icon);
  gtk_widget_set_css_classes(GTK_WIDGET(image), styles);
}

char *
ibiscope_severity_count(IbisSeverity severity, guint count) {
  if (severity == IBIS_SEVERITY_ERROR)
    return g_strdup_printf(ngettext("%u error", "%u errors", count), count);
  if (severity == IBIS_SEVERITY_WARNING)
    return g_strdup_printf(ngettext("%u warning", "%u warnings", count), count);
  return g_strdup_printf(ngettext("%u note", "%u notes", count), count);
}
