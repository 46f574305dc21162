#include <adwaita.h>

#include "config.h"

int main(int argc, char **argv) {
  g_autoptr(AdwApplication) application = adw_application_new(APP_ID, G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
