#include "app/shell/about.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

#include "config.h"

static const char *libraries[] = {
  "GTK", "libadwaita", "GtkSourceView", "GLib", "JSON-GLib", "Pango", "cairo", "KISS FFT", NULL,
};

/* For a report of a fault, so it is not translated. */
static char *
list_versions(GtkWindow *window) {
  return g_strdup_printf(
    "Ibiscope %s\nGTK %u.%u.%u\nlibadwaita %u.%u.%u\nGtkSourceView %u.%u.%u\nGLib %u.%u.%u\n"
    "Pango %s\ncairo %s\n%s, %s\n",
    PACKAGE_VERSION, gtk_get_major_version(), gtk_get_minor_version(), gtk_get_micro_version(),
    adw_get_major_version(), adw_get_minor_version(), adw_get_micro_version(),
    gtk_source_get_major_version(), gtk_source_get_minor_version(), gtk_source_get_micro_version(),
    glib_major_version, glib_minor_version, glib_micro_version, pango_version_string(),
    cairo_version_string(), G_OBJECT_TYPE_NAME(gtk_widget_get_display(GTK_WIDGET(window))),
    G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window))));
}

void
ibiscope_about_show(GtkWindow *parent) {
  g_autofree char *versions = list_versions(parent);
  AdwAboutWindow *about = ADW_ABOUT_WINDOW(adw_about_window_new());
  adw_about_window_set_application_name(about, _("Ibiscope"));
  adw_about_window_set_application_icon(about, APP_ID);
  adw_about_window_set_version(about, PACKAGE_VERSION);
  adw_about_window_set_comments(about, _("View, check and edit IBIS models"));
  adw_about_window_set_copyright(about, _("© 2026 The Ibiscope contributors"));
  adw_about_window_set_license_type(about, GTK_LICENSE_MIT_X11);
  /* Translators: put your own names here, one to a line. */
  adw_about_window_set_translator_credits(about, _("translator-credits"));
  adw_about_window_add_acknowledgement_section(about, _("Libraries"), libraries);
  adw_about_window_set_debug_info(about, versions);
  adw_about_window_set_debug_info_filename(about, "ibiscope-versions.txt");
  gtk_window_set_transient_for(GTK_WINDOW(about), parent);
  gtk_window_present(GTK_WINDOW(about));
}
