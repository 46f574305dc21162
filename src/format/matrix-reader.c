/* Reads a matrix keyword in any of its forms, and says what is malformed. */
#include "format/matrix.h"

#include <glib/gi18n.h>

#include "document/memory.h"
#include "format/keywords.h"

/* Few entries that are not 0 take less, with their blank. */
#define BYTES_PER_ENTRY 8

typedef struct {
  IbisMatrix *matrix;
  const IbisNode *node;
  const IbisTextMap *pins;
  const IbisFaultSink *sink;
  guint *given_in; /* for each column of a sparse matrix, 1 + the last row that gave it */
  gboolean needs_sorting;
} Reader;

static void
store(Reader *reader, guint row, guint column, double value) {
  GArray *couplings = reader->matrix->couplings;
  IbisCoupling coupling = {MIN(row, column), MAX(row, column), value};

  if (row == column) {
    reader->matrix->diagonal[row] = value;
  } else if (value != 0) {
    reader->needs_sorting |=
      couplings->len > 0 &&
      ibis_coupling_compare(&g_array_index(couplings, IbisCoupling, couplings->len - 1),
                            &coupling) > 0;
    g_array_append_val(couplings, coupling);
  }
}

/* A connector's matrix has no list of pins: its rows say which there are. */
static gboolean
lists_own_pins(const Reader *reader) {
  return ibis_node_is(reader->node->parent, IBIS_KW_CN_SECTION);
}

static gboolean
report_unknown_pin(const Reader *reader, IbisSpot spot) {
  return ibis_fault(reader->sink, IBIS_FAULT_PIN_UNKNOWN, spot,
                    lists_own_pins(reader) ? _("[%s] names pin %s, which is not one of its rows.")
                                           : _("[%s] names pin %s, which is not in [Pin Numbers]."),
                    reader->node->keyword->name, IBIS_SHOW(spot.text));
}

static gboolean
read_pair(Reader *reader, const IbisNode *row, guint pin, guint line) {
  IbisText rest = ibis_node_row(row, line);
  IbisSpot name = {row, (int)line, ibis_text_next_word(&rest)};
  IbisSpot number = {row, (int)line, ibis_text_next_word(&rest)};
  int column = ibis_text_map_get(reader->pins, name.text);
  double value;

  if (!number.text.data || rest.length > 0)
    return ibis_fault(reader->sink, IBIS_FAULT_ROW_LENGTH, (IbisSpot){row, (int)line},
                      _("Each line of a Sparse_matrix holds one pin and one value, not “%s”."),
                      IBIS_SHOW(ibis_node_row(row, line)));
  if (column < 0)
    return report_unknown_pin(reader, name);
  if ((guint)column < pin)
    return ibis_fault(
      reader->sink, IBIS_FAULT_TRIANGLE, name,
      lists_own_pins(reader)
        ? _("Pin %s comes before pin %s, so their entry belongs in [Row] %s.")
        : _("Pin %s comes before pin %s in [Pin Numbers], so their entry belongs in "
            "[Row] %s."),
      IBIS_SHOW(name.text), IBIS_SHOW(row->argument), IBIS_SHOW(name.text));
  if (reader->given_in[column] == pin + 1)
    return ibis_fault(reader->sink, IBIS_FAULT_ENTRY_REPEATED, name,
                      _("[Row] %s already has an entry for pin %s."), IBIS_SHOW(row->argument),
                      IBIS_SHOW(name.text));
  reader->given_in[column] = pin + 1;
  if (!ibis_spot_read_number(number, reader->sink, &value))
    return FALSE;
  store(reader, pin, (guint)column, value);
  return TRUE;
}

/* Large matrices are nearly all plain rows: sound, and in order. Those are read in one pass, into
 * room at the end of the couplings; any other row is read again with care. */
typedef struct {
  guint pin;
  double diagonal;
  IbisCoupling *next;
} PlainRow;

/* Returns where the next word starts, or NULL unless there is a number at @p. */
static inline const char *
scan_entry(PlainRow *plain, guint column, const char *p, const char *end) {
  double value;

  p = ibis_number_scan(p, end, &value);
  if (!p || (p < end && !ibis_is_blank(*p)) || isinf(value))
    return NULL;
  if (column == plain->pin)
    plain->diagonal = value;
  else if (value != 0)
    *plain->next++ = (IbisCoupling){plain->pin, column, value};
  while (p < end && ibis_is_blank(*p))
    p++;
  return p;
}

static gboolean
scan_pairs(const Reader *reader, const IbisNode *row, PlainRow *plain) {
  int previous = (int)plain->pin - 1;

  for (guint line = 0; line < row->n_rows; line++) {
    IbisText text = ibis_node_row(row, line);
    const char *end = ibis_text_end(text);
    const char *p = text.data;

    while (p < end && !ibis_is_blank(*p))
      p++;

    int column = ibis_text_map_get(reader->pins, ibis_text_between(text.data, p));

    while (p < end && ibis_is_blank(*p))
      p++;
    if (column <= previous || scan_entry(plain, (guint)column, p, end) != end)
      return FALSE;
    previous = column;
  }
  return TRUE;
}

static gboolean
scan_band(const IbisNode *row, guint n_entries, PlainRow *plain) {
  guint count = 0;

  for (guint line = 0; line < row->n_rows; line++) {
    IbisText text = ibis_node_row(row, line);

    for (const char *p = text.data; p != ibis_text_end(text); count++) {
      p = count < n_entries ? scan_entry(plain, plain->pin + count, p, ibis_text_end(text)) : NULL;
      if (!p)
        return FALSE;
    }
  }
  return count == n_entries;
}

static guint
expected_entries(const Reader *reader, const IbisNode *row, guint pin) {
  if (reader->matrix->form == IBIS_MATRIX_SPARSE)
    return row->n_rows;
  return reader->matrix->wraps ? reader->matrix->bandwidth + 1
                               : MIN(reader->matrix->bandwidth + 1, reader->matrix->size - pin);
}

static gboolean
read_plain_row(Reader *reader, const IbisNode *row, guint pin) {
  GArray *couplings = reader->matrix->couplings;
  guint n_before = couplings->len;
  guint n_entries = expected_entries(reader, row, pin);

  if (reader->matrix->wraps || n_entries == 0 || n_entries > row->source.length)
    return FALSE;
  g_array_set_size(couplings, n_before + n_entries);

  IbisCoupling *first = &g_array_index(couplings, IbisCoupling, n_before);
  PlainRow plain = {pin, 0, first};
  gboolean is_plain = reader->matrix->form == IBIS_MATRIX_SPARSE
                        ? scan_pairs(reader, row, &plain)
                        : scan_band(row, n_entries, &plain);

  g_array_set_size(couplings, n_before + (is_plain ? (guint)(plain.next - first) : 0));
  if (is_plain)
    reader->matrix->diagonal[pin] = plain.diagonal;
  return is_plain;
}

static gboolean
read_sparse_row(Reader *reader, const IbisNode *row, guint pin) {
  gboolean is_sound = TRUE;

  for (guint line = 0; line < row->n_rows; line++)
    is_sound &= read_pair(reader, row, pin, line);
  return is_sound;
}

static guint
count_entries(const IbisNode *row) {
  guint count = 0;

  for (guint line = 0; line < row->n_rows; line++)
    count += ibis_text_count_words(ibis_node_row(row, line));
  return count;
}

static gboolean
read_band_row(Reader *reader, const IbisNode *row, guint pin) {
  guint size = reader->matrix->size;
  guint expected = expected_entries(reader, row, pin);
  guint found = count_entries(row);
  guint column = pin;

  if (found != expected)
    return ibis_fault(reader->sink, IBIS_FAULT_ROW_LENGTH, (IbisSpot){row, -1},
                      ngettext("[Row] %s has %u entry, and needs %u in this %s.",
                               "[Row] %s has %u entries, and needs %u in this %s.", found),
                      IBIS_SHOW(row->argument), found, expected,
                      reader->node->keyword->argument.choices[reader->matrix->form]);
  for (guint line = 0; line < row->n_rows; line++) {
    IbisText rest = ibis_node_row(row, line);

    for (IbisText word; (word = ibis_text_next_word(&rest)).data; column++) {
      double value;

      if (!ibis_spot_read_number((IbisSpot){row, (int)line, word}, reader->sink, &value))
        return FALSE;
      store(reader, pin, column < size ? column : column - size, value);
    }
  }
  return TRUE;
}

/* Only the last rows show it. They vote, so that one wrong row does not condemn the others. */
static gboolean
band_wraps(const Reader *reader) {
  guint size = reader->matrix->size;
  int votes = 0;

  for (guint pin = size - reader->matrix->bandwidth; pin < size; pin++) {
    guint count = reader->matrix->rows[pin] ? count_entries(reader->matrix->rows[pin]) : 0;

    votes += (count == reader->matrix->bandwidth + 1) - (count == size - pin);
  }
  return votes > 0;
}

static gboolean
read_bandwidth(Reader *reader) {
  const IbisNode *node = ibis_node_child(reader->node, IBIS_KW_BANDWIDTH);
  guint size = reader->matrix->size;

  if (!node)
    return ibis_fault(reader->sink, IBIS_FAULT_BANDWIDTH, (IbisSpot){reader->node, -1},
                      _("[%s] is a Banded_matrix, but has no [Bandwidth]."),
                      reader->node->keyword->name);

  IbisSpot spot = {node, -1};
  double value = ibis_number_value(node->argument);

  if (!(value >= 0 && value == floor(value)))
    return FALSE;
  if (value >= size)
    return ibis_fault(reader->sink, IBIS_FAULT_BANDWIDTH, spot,
                      _("[Bandwidth] is %s, and must be less than the number of pins, %u."),
                      IBIS_SHOW(node->argument), size);
  reader->matrix->bandwidth = (guint)value;
  reader->matrix->wraps = band_wraps(reader);
  if (reader->matrix->wraps && reader->matrix->bandwidth > (size - 1) / 2)
    return ibis_fault(reader->sink, IBIS_FAULT_BANDWIDTH, spot,
                      _("[Bandwidth] is %u, but a band that wraps round can be at most %u wide "
                        "when the number of pins is %u."),
                      reader->matrix->bandwidth, (size - 1) / 2, size);
  return TRUE;
}

static gboolean
check_complete(const Reader *reader) {
  guint n_missing = 0;
  guint first = 0;

  for (guint pin = 0; pin < reader->matrix->size; pin++)
    if (!reader->matrix->rows[pin] && n_missing++ == 0)
      first = pin;
  return n_missing == 0 ||
         ibis_fault(reader->sink, IBIS_FAULT_ROW_MISSING, (IbisSpot){reader->node, -1},
                    ngettext("[%s] lacks %u [Row], that of pin %s.",
                             "[%s] lacks %u rows, starting with that of pin %s.", n_missing),
                    reader->node->keyword->name, n_missing,
                    IBIS_SHOW(ibis_text_map_key(reader->pins, first)));
}

static gboolean
place_row(const Reader *reader, const IbisNode *row, int *previous) {
  IbisSpot spot = {row, -1, row->argument};
  int pin = ibis_text_map_get(reader->pins, row->argument);
  int before = *previous;

  if (ibis_text_count_words(row->argument) != 1)
    return FALSE;
  if (pin < 0)
    return report_unknown_pin(reader, spot);
  if (reader->matrix->rows[pin])
    return ibis_fault(reader->sink, IBIS_FAULT_ROW_ORDER, spot, _("[%s] already has a [Row] %s."),
                      reader->node->keyword->name, IBIS_SHOW(row->argument));
  reader->matrix->rows[pin] = row;
  *previous = pin;
  return pin > before ||
         ibis_fault(reader->sink, IBIS_FAULT_ROW_ORDER, spot,
                    lists_own_pins(reader)
                      ? _("[Row] %s follows [Row] %s, but must come before it.")
                      : _("[Row] %s follows [Row] %s, but comes before it in [Pin Numbers]."),
                    IBIS_SHOW(row->argument),
                    IBIS_SHOW(ibis_text_map_key(reader->pins, (guint)before)));
}

static gboolean
place_rows(const Reader *reader) {
  gboolean is_sound = TRUE;
  int previous = -1;

  IBIS_FOR_EACH_CHILD (child, reader->node)
    if (ibis_node_is(child, IBIS_KW_ROW))
      is_sound &= place_row(reader, child, &previous);
  /* A row under a wrong name is not missing as well. */
  return is_sound && previous >= 0 && check_complete(reader);
}

static void
reserve_couplings(const Reader *reader) {
  IbisMatrix *matrix = reader->matrix;
  gsize count = 0;

  for (guint pin = 0; pin < matrix->size; pin++)
    count += matrix->rows[pin] ? expected_entries(reader, matrix->rows[pin], pin) : 0;
  count = MIN(count, reader->node->source.length / BYTES_PER_ENTRY);
  g_array_set_size(matrix->couplings, (guint)count);
  ibis_memory_expect_filling(matrix->couplings->data, count * sizeof(IbisCoupling));
  g_array_set_size(matrix->couplings, 0);
}

static gboolean
read_row(Reader *reader, guint pin) {
  const IbisNode *row = reader->matrix->rows[pin];

  if (!row || read_plain_row(reader, row, pin))
    return TRUE;
  return reader->matrix->form == IBIS_MATRIX_SPARSE ? read_sparse_row(reader, row, pin)
                                                    : read_band_row(reader, row, pin);
}

static gboolean
read_rows(Reader *reader) {
  gboolean is_sound = place_rows(reader);

  if (reader->matrix->form == IBIS_MATRIX_BANDED && !read_bandwidth(reader))
    return FALSE;
  reserve_couplings(reader);
  for (guint pin = 0; pin < reader->matrix->size; pin++)
    is_sound &= read_row(reader, pin);
  return is_sound;
}

IbisMatrix *
ibis_matrix_read(const IbisNode *node, const IbisTextMap *pins, const IbisFaultSink *sink) {
  return ibis_matrix_read_as(
    node, ibis_text_choice(node->argument, node->keyword->argument.choices), pins, sink);
}

IbisMatrix *
ibis_matrix_read_as(const IbisNode *node, IbisMatrixForm form, const IbisTextMap *pins,
                    const IbisFaultSink *sink) {
  guint size = ibis_text_map_size(pins);
  IbisMatrix *matrix = ibis_matrix_new(size);
  g_autofree guint *given_in = g_new0(guint, size);
  Reader reader = {matrix, node, pins, sink, given_in};

  matrix->form = form;
  matrix->is_sound = size > 0 && form != IBIS_MATRIX_UNKNOWN && read_rows(&reader);
  if (reader.needs_sorting)
    g_array_sort(matrix->couplings, ibis_coupling_compare);
  return matrix;
}

IbisMatrix *
ibis_matrix_read_some(const IbisNode *node, const IbisTextMap *pins, const guint *chosen,
                      guint n_chosen) {
  IbisMatrix *matrix = ibis_matrix_new(ibis_text_map_size(pins));
  g_autofree guint *given_in = g_new0(guint, matrix->size);
  Reader reader = {matrix, node, pins, NULL, given_in};

  matrix->form = ibis_text_choice(node->argument, node->keyword->argument.choices);
  matrix->is_sound = matrix->form != IBIS_MATRIX_UNKNOWN && place_rows(&reader) &&
                     (matrix->form != IBIS_MATRIX_BANDED || read_bandwidth(&reader));
  for (guint i = 0; matrix->is_sound && i < n_chosen; i++)
    matrix->is_sound = read_row(&reader, chosen[i]);
  g_array_sort(matrix->couplings, ibis_coupling_compare);
  return matrix;
}
