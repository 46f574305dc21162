/* What a command is, and what every command does first. */
#pragma once

#include "cli/console.h"
#include "document/snapshot.h"

typedef enum {
  IBIS_EXIT_OK,
  IBIS_EXIT_FINDINGS, /* the file has errors, or the files differ */
  IBIS_EXIT_TROUBLE,  /* wrong usage, or a file that cannot be read or written */
} IbisExit;

typedef struct IbisCommand IbisCommand;

typedef struct {
  const IbisCommand *command;
  IbisConsole *console;
  int argc; /* from the command's name on */
  char **argv;
  GStrv operands; /* what ibis_call_parse() left; never NULL once it has succeeded */
} IbisCall;

struct IbisCommand {
  const char *name;
  const char *synopsis; /* the operands, as --help shows them */
  const char *summary;  /* one sentence; pass it through gettext */
  guint min_operands;
  guint max_operands;
  gboolean prints_data; /* JSON, CSV or a netlist, whatever the options */
  /* Setting @error has it printed and makes the status IBIS_EXIT_TROUBLE, whatever is returned. */
  IbisExit (*run)(IbisCall *call, GError **error);
};

extern const IbisCommand ibis_ami_command;
extern const IbisCommand ibis_check_command;
extern const IbisCommand ibis_diff_command;
extern const IbisCommand ibis_dump_command;
extern const IbisCommand ibis_export_command;
extern const IbisCommand ibis_fix_command;
extern const IbisCommand ibis_extract_command;
extern const IbisCommand ibis_import_command;
extern const IbisCommand ibis_pins_command;
extern const IbisCommand ibis_plot_command;
extern const IbisCommand ibis_rename_command;
extern const IbisCommand ibis_report_command;
extern const IbisCommand ibis_rules_command;
extern const IbisCommand ibis_set_command;
extern const IbisCommand ibis_simulate_command;
extern const IbisCommand ibis_spice_command;

/* For options that take text. It passes the bytes on unchanged, where G_OPTION_ARG_STRING would
 * refuse anything but ASCII in the C locale. */
#define IBIS_OPTION_TEXT G_OPTION_ARG_FILENAME
#define IBIS_OPTION_TEXTS G_OPTION_ARG_FILENAME_ARRAY

/* Reads the options, which may be NULL, and counts the operands. From then on, a call that gives
 * data for programs speaks English. */
gboolean ibis_call_parse(IbisCall *call, const GOptionEntry *options, GError **error);

/* The error with which ibis_call_parse() stops a command once it has answered --help. */
#define IBIS_HELP_SHOWN (ibis_help_shown_quark())
GQuark ibis_help_shown_quark(void);

/* Sets an error that is printed with a pointer to --help, and returns FALSE. */
gboolean ibis_usage_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A usage error unless @value, which @option should have set, is there. */
gboolean ibis_require_option(const char *value, const char *option, GError **error);

/* Reads the value of --line. */
gboolean ibis_parse_line_option(const char *value, guint *line, GError **error);

/* Opens the file at @path. The error names it. */
IbisSnapshot *ibis_open_operand(const char *path, GError **error);

/* Replaces the file at @path, whole or not at all. The error names it. */
gboolean ibis_write_output(GBytes *contents, const char *path, GError **error);
