#include "config.h"

#include "cli/command.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "document/language.h"
#include "document/storage.h"
#include "format/archived.h"
#include "format/open.h"

G_DEFINE_QUARK(ibis - help - shown - quark, ibis_help_shown)

gboolean
ibis_usage_error(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error,
                    g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end(arguments);
  return FALSE;
}

static gboolean
check_operand_count(const IbisCall *call, GError **error) {
  guint count = g_strv_length(call->operands);
  if (count < call->command->min_operands)
    return ibis_usage_error(error, _("No file was given."));
  if (count > call->command->max_operands)
    return ibis_usage_error(error, _("“%s” is one argument too many."),
                            call->operands[call->command->max_operands]);
  return TRUE;
}

static gboolean
asks_for_data(const GOptionEntry *option) {
  if (g_str_equal(option->long_name, "json"))
    return *(const gboolean *)option->arg_data;

  const char *output = g_str_equal(option->long_name, "output") ? *(char **)option->arg_data : NULL;
  const char *period = output ? strrchr(output, '.') : NULL;
  return period && g_ascii_strcasecmp(period, ".csv") == 0;
}

static gboolean
gives_data(const IbisCall *call, const GOptionEntry *options) {
  for (; options && options->long_name; options++)
    if (asks_for_data(options))
      return TRUE;
  return call->command->prints_data;
}

gboolean
ibis_call_parse(IbisCall *call, const GOptionEntry *options, GError **error) {
  gboolean help = FALSE;
  const GOptionEntry common[] = {
    {"help", 'h', 0, G_OPTION_ARG_NONE, &help, N_("Show this help")},
    {G_OPTION_REMAINING, 0, 0, IBIS_OPTION_TEXTS, &call->operands},
    {NULL},
  };

  g_autoptr(GOptionContext) context = g_option_context_new(call->command->synopsis);
  /* GLib's own --help prints in the locale's encoding and exits without noticing a failure. */
  g_option_context_set_help_enabled(context, FALSE);
  g_option_context_set_summary(context, _(call->command->summary));
  if (options)
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, common, GETTEXT_PACKAGE);
  if (!g_option_context_parse(context, &call->argc, &call->argv, error))
    return FALSE;

  if (help) {
    g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
    ibis_console_write(call->console, text, strlen(text));
    g_set_error_literal(error, IBIS_HELP_SHOWN, 0, "");
    return FALSE;
  }
  if (gives_data(call, options))
    ibis_language_use_english();
  if (!call->operands)
    call->operands = g_new0(char *, 1);
  return check_operand_count(call, error);
}

gboolean
ibis_require_option(const char *value, const char *option, GError **error) {
  return value || ibis_usage_error(error, _("The option %s is required."), option);
}

gboolean
ibis_parse_line_option(const char *value, guint *line, GError **error) {
  guint64 number = 0;
  if (!g_ascii_string_to_unsigned(value, 10, 1, G_MAXUINT, &number, NULL))
    return ibis_usage_error(error, _("“%s” is not a line number. Lines count from 1."), value);
  *line = (guint)number;
  return TRUE;
}

static void
ask_for_member(const char *archive, GError **error) {
  g_autoptr(GArray) models = ibis_archived_models(archive, NULL, NULL, error);
  if (models)
    g_set_error(
      error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
      _("This is a zip archive. Name a model in it, such as %s. The command check lists them all."),
      g_array_index(models, IbisMember, 0).path);
}

IbisSnapshot *
ibis_open_operand(const char *path, GError **error) {
  IbisSnapshot *snapshot = NULL;
  if (ibis_is_archive(path))
    ask_for_member(path, error);
  else
    snapshot = ibis_open_file(path, NULL, NULL, NULL, error);
  if (!snapshot)
    g_prefix_error(error, "%s: ", path);
  return snapshot;
}

gboolean
ibis_write_output(GBytes *contents, const char *path, GError **error) {
  if (ibis_storage_write(contents, path, error))
    return TRUE;
  g_prefix_error(error, "%s: ", path);
  return FALSE;
}
