#include <glib/gi18n.h>

#include "app/shell/ibiscope-application.h"
#include "document/language.h"

int
main(int argc, char **argv) {
  ibis_language_follow_user();
  gtk_disable_setlocale();
  g_set_application_name(_("Ibiscope"));

  g_autoptr(IbiscopeApplication) application = ibiscope_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
