#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>

#include "cli/command.h"
#include "cli/out-of-memory.h"
#include "document/language.h"

static const IbisCommand *const commands[] = {
  &ibis_check_command,  &ibis_rules_command,  &ibis_dump_command,     &ibis_pins_command,
  &ibis_export_command, &ibis_plot_command,   &ibis_diff_command,     &ibis_set_command,
  &ibis_rename_command, &ibis_import_command, &ibis_extract_command,  &ibis_fix_command,
  &ibis_ami_command,    &ibis_spice_command,  &ibis_simulate_command, &ibis_report_command,
};

static void
print_help(IbisConsole *console) {
  g_autoptr(GString) text = g_string_new(_("Usage:\n"
                                           "  ibiscope-cli COMMAND [OPTION…] [FILE…]\n"
                                           "  ibiscope-cli COMMAND --help\n"
                                           "  ibiscope-cli --version\n"
                                           "\n"
                                           "Commands:\n"));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    ibis_append_line(text, "  %-8s %s", commands[i]->name, _(commands[i]->summary));
  g_string_append(text, _("\n"
                          "Exit status:\n"
                          "  0  All is well.\n"
                          "  1  A checked file has errors, two files differ, or a run failed.\n"
                          "  2  The usage is wrong, or a file cannot be read or written.\n"));
  ibis_console_drain(console, text);
}

static const IbisCommand *
find_command(const char *name, GError **error) {
  const char *meant = NULL;
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(commands[i]->name, name))
      return commands[i];
    if (ibis_text_distance(ibis_text(name), ibis_text(commands[i]->name), 1) <= 1)
      meant = commands[i]->name;
  }
  if (meant)
    ibis_usage_error(error, _("“%s” is not a command. Did you mean “%s”?"), name, meant);
  else
    ibis_usage_error(error, _("“%s” is not a command."), name);
  return NULL;
}

static IbisExit
dispatch(IbisCall *call, GError **error) {
  if (call->argc < 1) {
    ibis_usage_error(error, _("No command was given."));
    return IBIS_EXIT_TROUBLE;
  }
  const char *name = call->argv[0];
  if (g_str_equal(name, "--help") || g_str_equal(name, "-h")) {
    print_help(call->console);
    return IBIS_EXIT_OK;
  }
  if (g_str_equal(name, "--version")) {
    ibis_console_print(call->console, "ibiscope-cli %s", PACKAGE_VERSION);
    return IBIS_EXIT_OK;
  }

  call->command = find_command(name, error);
  if (!call->command)
    return IBIS_EXIT_TROUBLE;
  g_autofree char *full_name = g_strconcat("ibiscope-cli ", name, NULL);
  g_set_prgname(full_name);
  return call->command->run(call, error);
}

static IbisExit
report_error(IbisConsole *console, const GError *error) {
  if (error->domain == IBIS_HELP_SHOWN)
    return IBIS_EXIT_OK;
  ibis_console_complain(console, "%s", error->message);
  if (error->domain == G_OPTION_ERROR)
    ibis_console_complain(console, _("See “%s --help”."),
                          g_get_prgname() ? g_get_prgname() : "ibiscope-cli");
  return IBIS_EXIT_TROUBLE;
}

int
main(int argc, char **argv) {
  ibis_language_follow_user();
  /* A closed pipe or a size limit then fails the write, which is handled like any other. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  ibis_exit_when_out_of_memory();

  IbisConsole console = {0};
  IbisCall call = {.console = &console, .argc = argc - 1, .argv = argv + 1};
  g_autoptr(GError) error = NULL;
  IbisExit status = dispatch(&call, &error);
  g_strfreev(call.operands);
  if (error)
    status = report_error(&console, error);

  if (ibis_console_flush(&console))
    return (int)status;
  /* A reader such as `head` that has seen enough needs no explanation. */
  if (console.write_errno != EPIPE)
    ibis_console_complain(&console, _("The output could not be written: %s."),
                          g_strerror(console.write_errno));
  return IBIS_EXIT_TROUBLE;
}
