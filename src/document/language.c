#include "config.h"

#include "document/language.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "document/installation.h"

/* Every translation lies in the same folder, and there is always this one. */
#define KNOWN_CATALOGUE "de/LC_MESSAGES/" GETTEXT_PACKAGE ".mo"

static char *
find_translations(void) {
  static const char *const folders[] = {BINDIR_TO_LOCALEDIR, "../../po", NULL};
  char *path = ibis_installation_find(folders, KNOWN_CATALOGUE);

  if (!path)
    return g_strdup(LOCALEDIR);
  path[strlen(path) - strlen("/" KNOWN_CATALOGUE)] = '\0';
  return path;
}

void
ibis_language_follow_user(void) {
  g_autofree char *folder = find_translations();

  (void)setlocale(LC_ALL, "");
  (void)setlocale(LC_NUMERIC, "C");
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

/* In the C locale, gettext ignores LANGUAGE too. */
void
ibis_language_use_english(void) {
  (void)setlocale(LC_MESSAGES, "C");
}
