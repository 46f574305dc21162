#include "app/shell/ibiscope-application.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <stdlib.h>

#include "app/dialogs/preferences.h"
#include "app/dialogs/stock-names.h"
#include "app/shell/about.h"
#include "app/shell/ibiscope-window.h"
#include "app/shell/recovery.h"
#include "config.h"

#define EXIT_USAGE 2
#define CARRY_ON (-1)

struct _IbiscopeApplication {
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(IbiscopeApplication, ibiscope_application, ADW_TYPE_APPLICATION)

static const GOptionEntry options[] = {
  {"line", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Show the keyword or row on line N"), N_("N")},
  {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version")},
  {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_("[FILE…]")},
  {NULL},
};

/* Undo and Redo are bound in the window's template, so that a text entry gets those keys first. */
static const struct {
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  {"app.quit", {"<Control>q"}},
  {"win.open", {"<Control>o"}},
  {"win.save", {"<Control>s"}},
  {"win.save-as", {"<Control><Shift>s"}},
  {"win.close-tab", {"<Control>w"}},
  {"win.go-back", {"<Alt>Left", "Back"}},
  {"win.go-forward", {"<Alt>Right", "Forward"}},
  {"win.search", {"<Control>f"}},
  {"win.toggle-source", {"<Control>u"}},
  {"win.replace", {"<Control>h"}},
  {"win.find-next", {"F3", "<Control>g"}},
  {"win.find-previous", {"<Shift>F3", "<Control><Shift>g"}},
  {"win.ask-for-line", {"<Control>l"}},
  {"win.focus-tree", {"<Control><Shift>e"}},
  {"win.toggle-problems", {"<Control><Shift>m"}},
  {"win.filter-problems", {"<Control><Shift>f"}},
  {"win.compare-add", {"<Control>k"}},
  {"win.compare-show", {"<Control><Shift>k"}},
  {"win.next-problem", {"F8"}},
  {"win.previous-problem", {"<Shift>F8"}},
};

static const char *const style_sheets[] = {
  "/org/ibiscope/Ibiscope/diagram/style.css", "/org/ibiscope/Ibiscope/grid/style.css",
  "/org/ibiscope/Ibiscope/pages/style.css",   "/org/ibiscope/Ibiscope/compare/style.css",
  "/org/ibiscope/Ibiscope/shell/style.css",
};

static IbiscopeWindow *
find_window(GtkApplication *application) {
  for (const GList *link = gtk_application_get_windows(application); link; link = link->next)
    if (IBISCOPE_IS_WINDOW(link->data))
      return link->data;
  return NULL;
}

static IbiscopeWindow *
present_window(GApplication *application) {
  IbiscopeWindow *window = find_window(GTK_APPLICATION(application));
  if (!window) {
    window = ibiscope_window_new(GTK_APPLICATION(application));
    ibiscope_offer_drafts(window, NULL);
  }
  gtk_window_present(GTK_WINDOW(window));
  return window;
}

static void
quit(GSimpleAction *action, GVariant *parameter, gpointer application) {
  IbiscopeWindow *window = find_window(application);
  if (window)
    gtk_window_close(GTK_WINDOW(window));
}

static void
about(GSimpleAction *action, GVariant *parameter, gpointer application) {
  ibiscope_about_show(GTK_WINDOW(present_window(application)));
}

static const GActionEntry actions[] = {
  {"quit", quit},
  {"about", about},
};

static void
flush_drafts(GtkApplication *application) {
  IbiscopeWindow *window = find_window(application);
  if (window)
    ibiscope_window_flush_drafts(window);
}

static gboolean
on_told_to_end(gpointer application) {
  g_application_quit(application);
  return G_SOURCE_CONTINUE;
}

/* Nobody is there to answer a question, so the edits wait in their drafts. */
static void
guard_ending(GApplication *application) {
  static const int endings[] = {SIGTERM, SIGHUP, SIGINT};
  for (guint i = 0; i < G_N_ELEMENTS(endings); i++)
    g_unix_signal_add(endings[i], on_told_to_end, application);
  /* A limit on file size then fails a write, as a full disk does, and does not end the program. */
  (void)signal(SIGXFSZ, SIG_IGN);
  g_signal_connect(application, "query-end", G_CALLBACK(flush_drafts), NULL);
  g_signal_connect(application, "shutdown", G_CALLBACK(flush_drafts), NULL);
  g_signal_connect(application, "shutdown", G_CALLBACK(ibiscope_preferences_flush), NULL);
}

static void
startup(GApplication *application) {
  G_APPLICATION_CLASS(ibiscope_application_parent_class)->startup(application);
  ibiscope_stock_names_install();
  gtk_window_set_default_icon_name(APP_ID);
  guard_ending(application);

  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[i].action,
                                          shortcuts[i].keys);

  for (guint i = 0; i < G_N_ELEMENTS(style_sheets); i++) {
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, style_sheets[i]);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  }
}

static void
activate(GApplication *application) {
  present_window(application);
}

static void
open_files(GApplication *application, GFile **files, int n_files, const char *hint) {
  IbiscopeWindow *window = present_window(application);
  for (int i = 0; i < n_files; i++)
    ibiscope_window_open(window, files[i]);
}

/* 0 if it is absent or no line number. It is a string because GLib drops an integer option of 0. */
static guint
given_line(GVariantDict *given) {
  const char *text = NULL;
  guint64 line = 0;
  if (g_variant_dict_lookup(given, "line", "&s", &text))
    g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &line, NULL);
  return (guint)line;
}

static int
handle_local_options(GApplication *application, GVariantDict *given) {
  if (g_variant_dict_contains(given, "version")) {
    g_print("ibiscope %s\n", PACKAGE_VERSION);
    return EXIT_SUCCESS;
  }
  if (g_variant_dict_contains(given, "line") && given_line(given) == 0) {
    g_printerr("ibiscope: %s\n", _("--line needs a line number, counted from 1."));
    return EXIT_USAGE;
  }
  return CARRY_ON;
}

/* Runs in the first instance, whichever process the arguments were given to. */
static int
command_line(GApplication *application, GApplicationCommandLine *command) {
  GVariantDict *given = g_application_command_line_get_options_dict(command);
  g_autofree const char **names = NULL;
  guint line = given_line(given);
  g_variant_dict_lookup(given, G_OPTION_REMAINING, "^a&ay", &names);

  IbiscopeWindow *window = present_window(application);
  for (guint i = 0; names && names[i]; i++) {
    g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(command, names[i]);
    ibiscope_window_open(window, file);
    ibiscope_window_go_to_line(window, line);
  }
  if (!names)
    ibiscope_window_go_to_line(window, line);
  return EXIT_SUCCESS;
}

static void
ibiscope_application_class_init(IbiscopeApplicationClass *klass) {
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
  application_class->startup = startup;
  application_class->activate = activate;
  application_class->open = open_files;
  application_class->handle_local_options = handle_local_options;
  application_class->command_line = command_line;
}

static void
ibiscope_application_init(IbiscopeApplication *self) {
  g_application_add_main_option_entries(G_APPLICATION(self), options);
  g_application_set_option_context_summary(G_APPLICATION(self),
                                           _("View, check and edit IBIS models"));
}

IbiscopeApplication *
ibiscope_application_new(void) {
  return g_object_new(IBISCOPE_TYPE_APPLICATION, "application-id", APP_ID, "register-session", TRUE,
                      "flags", G_APPLICATION_HANDLES_COMMAND_LINE | G_APPLICATION_HANDLES_OPEN,
                      NULL);
}
