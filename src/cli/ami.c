#include "cli/ami.h"

#include <glib/gi18n.h>

#include "document/error.h"

static const IbisCommand *const subcommands[] = {
  &ibis_ami_params_command,
  &ibis_ami_run_command,
};

/* A string made from a guess at the tree could set the wrong parameters. */
static gboolean
check_tree(const IbisSnapshot *snapshot, const char *path, GError **error) {
  const IbisAmiFile *file = ibis_ami_file(snapshot);

  if (!file) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
                _("%s: This is not an .ami file. An [Algorithmic Model] names its .ami file at the "
                  "end of each Executable line."),
                path);
    return FALSE;
  }
  if (file->tree->n_faults == 0)
    return TRUE;

  g_autofree char *message = ibis_ami_fault_message(file->tree->faults);

  return ibis_refuse(error, "%s:%u: %s", path, file->tree->faults->line + 1, message);
}

IbisSnapshot *
ibis_open_ami_operand(const char *path, GError **error) {
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(path, error);

  return snapshot && check_tree(snapshot, path, error) ? g_steal_pointer(&snapshot) : NULL;
}

IbisAmiSettings *
ibis_read_ami_options(const IbisAmiFile *file, char *const *assignments, const char *corner,
                      GError **error) {
  g_autoptr(IbisAmiSettings) settings = ibis_ami_settings_new();
  IbisAmiCorner chosen = IBIS_AMI_CORNER_TYP;

  if (corner && !ibis_ami_corner_parse(corner, &chosen, error))
    return NULL;
  ibis_ami_settings_set_corner(settings, chosen);
  for (; assignments && *assignments; assignments++)
    if (!ibis_ami_settings_assign(settings, file, *assignments, error))
      return NULL;
  return g_steal_pointer(&settings);
}

static void
print_help(IbisConsole *console) {
  g_autoptr(GString) text = g_string_new(_("Usage:\n"
                                           "  ibiscope-cli ami [OPTION…] COMMAND FILE…\n"
                                           "  ibiscope-cli ami COMMAND --help\n"
                                           "\n"
                                           "Commands:\n"));

  for (gsize i = 0; i < G_N_ELEMENTS(subcommands); i++)
    ibis_append_line(text, "  %-8s %s", subcommands[i]->name, _(subcommands[i]->summary));
  ibis_console_drain(console, text);
}

static IbisExit
run(IbisCall *call, GError **error) {
  const char *name = call->argc > 1 ? call->argv[1] : NULL;

  if (!name) {
    ibis_usage_error(error, _("No command was given."));
    return IBIS_EXIT_TROUBLE;
  }
  if (g_str_equal(name, "--help") || g_str_equal(name, "-h")) {
    print_help(call->console);
    return IBIS_EXIT_OK;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(subcommands); i++) {
    if (!g_str_equal(subcommands[i]->name, name))
      continue;

    g_autofree char *full_name = g_strconcat("ibiscope-cli ami ", name, NULL);

    g_set_prgname(full_name);
    call->command = subcommands[i];
    call->argc--;
    call->argv++;
    return call->command->run(call, error);
  }
  ibis_usage_error(error, _("“%s” is not a command of “ami”."), name);
  return IBIS_EXIT_TROUBLE;
}

const IbisCommand ibis_ami_command = {
  .name = "ami",
  .summary = N_("Work with an algorithmic model and its parameters."),
  .run = run,
};
