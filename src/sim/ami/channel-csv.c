/* Tells what the columns of a CSV file of impulse responses are, and on what scale. */
#include <glib/gi18n.h>

#include "document/error.h"
#include "document/storage.h"
#include "sim/ami/channel-private.h"
#include "sim/ami/number-sheet.h"

#define MAX_FILE_MEBIBYTES 64

/* Weights of samples add up to about 1, and values in 1/s to about the sample rate. */
#define LEAST_SUM_PER_SECOND 1e3
#define GREATEST_VALUE 1e18

#define NO_COLUMN G_MAXUINT

#define WORD(choices) "(?<![a-zµμ])(" choices ")(?![a-z])"
#define THROUGH "through|thru|victim"
#define PER_TIME "/\\s*[fpnuµμm]?s(ec)?(?![a-z])"
#define TIME_UNIT(prefix, name) prefix "s|" prefix "secs?|" name "seconds?"

static const struct {
  const char *pattern;
  double seconds;
} time_units[] = {
  {WORD(TIME_UNIT("f", "femto")), 1e-15}, {WORD(TIME_UNIT("p", "pico")), 1e-12},
  {WORD(TIME_UNIT("n", "nano")), 1e-9},   {WORD(TIME_UNIT("[uµμ]", "micro")), 1e-6},
  {WORD(TIME_UNIT("m", "milli")), 1e-3},
};

static gboolean
heading_matches(const IbisNumberSheet *sheet, guint column, const char *pattern) {
  return g_regex_match_simple(pattern, sheet->headings->pdata[column], 0, 0);
}

static double
heading_time_unit(const IbisNumberSheet *sheet, guint column) {
  for (gsize i = 0; i < G_N_ELEMENTS(time_units); i++)
    if (heading_matches(sheet, column, time_units[i].pattern))
      return time_units[i].seconds;
  return 1;
}

static gboolean
is_headed_time(const IbisNumberSheet *sheet, guint column) {
  return heading_matches(sheet, column, "^\\W*(time|(t|seconds?|[fpnum]?s)(?![a-z0-9]))");
}

static gboolean
counts_rows(const IbisNumberSheet *sheet, guint column) {
  double first = ibis_number_sheet_value(sheet, 0, column);
  for (guint row = 1; row < sheet->n_rows; row++)
    if (ibis_number_sheet_value(sheet, row, column) != first + row)
      return FALSE;
  return sheet->n_rows > 1 && sheet->n_columns > 1 && (first == 0 || first == 1) &&
         !is_headed_time(sheet, column);
}

/* Times with a few rows out of order are still times, and are refused as such. */
static gboolean
mostly_rises(const IbisNumberSheet *sheet, guint column) {
  guint rises = 0;
  for (guint row = 1; row < sheet->n_rows; row++)
    rises +=
      ibis_number_sheet_value(sheet, row, column) > ibis_number_sheet_value(sheet, row - 1, column);
  return rises > 0 && rises >= 0.75 * (sheet->n_rows - 1);
}

static guint
find_time_column(const IbisNumberSheet *sheet, guint first) {
  for (guint column = first; column < sheet->n_columns; column++)
    if (is_headed_time(sheet, column))
      return column;
  if (heading_matches(sheet, first, "^" WORD(THROUGH "|aggressor|crosstalk|xtalk|[fn]ext")))
    return NO_COLUMN;
  return first + 1 < sheet->n_columns && mostly_rises(sheet, first) ? first : NO_COLUMN;
}

static gboolean
read_times(IbisAmiChannel *channel, const IbisNumberSheet *sheet, guint column, GError **error) {
  if (sheet->n_rows < 2)
    return ibis_refuse(error, _("An impulse response with times needs at least two rows."));
  double unit = heading_time_unit(sheet, column);
  channel->times = g_new(double, sheet->n_rows);
  for (guint row = 0; row < sheet->n_rows; row++) {
    channel->times[row] = ibis_number_sheet_value(sheet, row, column) * unit;
    if (row > 0 && channel->times[row] <= channel->times[row - 1])
      return ibis_refuse(error, _("The time on line %u is not later than the one before it."),
                         g_array_index(sheet->lines, guint, row));
  }
  return TRUE;
}

static double
magnitude(IbisAmiResponses *table, guint column) {
  double sum = 0;
  for (gsize row = 0; row < table->n_rows; row++)
    sum += fabs(ibis_ami_responses_column(table, column)[row]);
  return sum;
}

static gboolean
looks_like_step(const IbisAmiResponses *table) {
  double peak = 0;
  gsize n_settled = 0;
  for (gsize row = 0; row < table->n_rows; row++)
    peak = fmax(peak, fabs(table->values[row]));
  while (n_settled < table->n_rows &&
         fabs(table->values[table->n_rows - 1 - n_settled]) > 0.7 * peak)
    n_settled++;
  return n_settled >= 8 && fabs(table->values[0]) < 0.1 * peak;
}

/* NULL if there is none. */
static const char *
find_fault(IbisAmiResponses *table) {
  double through = magnitude(table, 0);
  if (through == 0)
    return _("The impulse response of the through channel, which comes first, is zero throughout.");
  if (through > GREATEST_VALUE)
    return _("The values are too large to be an impulse response.");
  if (looks_like_step(table))
    return _("The response rises and stays there, as a step response does. Give its derivative, "
             "the impulse response.");
  for (guint column = 1; column < table->n_columns; column++)
    if (magnitude(table, column) > 4 * through)
      return _("A later column is far stronger than the first response. Give rising times, if "
               "any, then the through channel, then the aggressors, with decimal points.");
  return NULL;
}

static guint
find_through_column(const IbisNumberSheet *sheet, guint first, guint time_column) {
  for (guint column = first; column < sheet->n_columns; column++)
    if (column != time_column && heading_matches(sheet, column, "^" WORD(THROUGH)))
      return column;
  return first == time_column ? first + 1 : first;
}

static void
read_responses(IbisAmiChannel *channel, const IbisNumberSheet *sheet, guint first,
               guint time_column, guint n_responses) {
  guint through = find_through_column(sheet, first, time_column);
  gboolean has_unit = heading_matches(sheet, through, PER_TIME);
  guint n_aggressors = 0;
  channel->table = ibis_ami_responses_new(sheet->n_rows, n_responses);
  for (guint column = first; column < sheet->n_columns; column++) {
    if (column == time_column)
      continue;
    /* A unit such as V/ns holds for the aggressors too, unless they name their own. */
    guint unit_column = heading_matches(sheet, column, PER_TIME) ? column : through;
    double unit = has_unit ? heading_time_unit(sheet, unit_column) : 1;
    double *values =
      ibis_ami_responses_column(channel->table, column == through ? 0 : ++n_aggressors);
    for (guint row = 0; row < sheet->n_rows; row++)
      values[row] = ibis_number_sheet_value(sheet, row, column) / unit;
  }
  channel->per_second = has_unit || magnitude(channel->table, 0) > LEAST_SUM_PER_SECOND;
}

IbisAmiChannel *
ibis_ami_channel_parse(GBytes *csv, GError **error) {
  if (g_bytes_get_size(csv) > (gsize)MAX_FILE_MEBIBYTES << 20) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                _("The file is past the limit of %d MiB for impulse responses."),
                MAX_FILE_MEBIBYTES);
    return NULL;
  }
  g_autoptr(IbisNumberSheet) sheet = ibis_number_sheet_read(csv, error);
  if (!sheet)
    return NULL;

  guint first = counts_rows(sheet, 0) ? 1 : 0;
  guint time_column = find_time_column(sheet, first);
  guint n_responses = sheet->n_columns - first - (time_column == NO_COLUMN ? 0 : 1);
  if (n_responses == 0) {
    ibis_refuse(error, _("The file has times, but no column of impulse response."));
    return NULL;
  }
  if (n_responses > IBIS_AMI_MAX_AGGRESSORS + 1) {
    g_set_error(
      error, IBIS_ERROR, IBIS_ERROR_LIMIT,
      ngettext("The file is past the limit of %d aggressor. Each response is a column, not a row.",
               "The file is past the limit of %d aggressors. Each response is a column, not a row.",
               IBIS_AMI_MAX_AGGRESSORS),
      IBIS_AMI_MAX_AGGRESSORS);
    return NULL;
  }

  g_autoptr(IbisAmiChannel) channel = g_new0(IbisAmiChannel, 1);
  if (time_column != NO_COLUMN && !read_times(channel, sheet, time_column, error))
    return NULL;
  read_responses(channel, sheet, first, time_column, n_responses);
  const char *fault = find_fault(channel->table);
  if (fault) {
    ibis_refuse(error, "%s", fault);
    return NULL;
  }
  return g_steal_pointer(&channel);
}

IbisAmiChannel *
ibis_ami_channel_open(const char *path, GError **error) {
  g_autoptr(GBytes) csv = ibis_storage_read(path, NULL, NULL, NULL, error);
  IbisAmiChannel *channel = csv ? ibis_ami_channel_parse(csv, error) : NULL;
  if (!channel)
    g_prefix_error(error, "%s: ", IBIS_SHOW(ibis_text(path)));
  return channel;
}
