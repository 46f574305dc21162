#include "document/body-reader.h"

#define FIRST_CAPACITY 128

void
ibis_body_reader_init(IbisBodyReader *reader, IbisSection *section, IbisPool *pool) {
  *reader = (IbisBodyReader){section, pool, .params = g_array_new(FALSE, FALSE, sizeof(IbisParam))};
}

gpointer
ibis_body_reader_allocate(IbisBodyReader *reader, IbisPoolLane lane, gsize size) {
  if (reader->pool)
    return ibis_pool_take(reader->pool, lane, size);

  gpointer block = g_malloc(size);

  g_ptr_array_add(reader->section->blocks, block);
  return block;
}

static gconstpointer
keep(IbisBodyReader *reader, gconstpointer data, gsize size) {
  return size > 0 ? memcpy(ibis_body_reader_allocate(reader, IBIS_POOL_BODIES, size), data, size)
                  : NULL;
}

static void
end_body(IbisBodyReader *reader) {
  IbisNode *node = reader->node;

  if (!node)
    return;
  node->n_params = reader->params->len;
  node->params = keep(reader, reader->params->data, sizeof(IbisParam) * node->n_params);
  node->n_rows = reader->n_rows;
  node->rows = keep(reader, reader->rows, sizeof(IbisRow) * node->n_rows);
  if (node->keyword->body == IBIS_BODY_NUMBERS)
    node->numbers =
      keep(reader, reader->numbers, sizeof(double) * reader->n_columns * node->n_rows);
  g_array_set_size(reader->params, 0);
  reader->n_rows = 0;
}

static void
convert_argument(IbisNode *node) {
  IbisValueType type = node->keyword->argument.type;

  if (type == IBIS_VALUE_CORNERS) {
    IBIS_FOR_EACH_CORNER (corner)
      node->value[corner] = ibis_number_value(ibis_text_word(node->argument, corner));
  } else if (type == IBIS_VALUE_INTEGER || type == IBIS_VALUE_NUMBER) {
    node->value[0] = ibis_number_value(ibis_text_word(node->argument, 0));
  }
}

/* The headings may reorder some columns among themselves, if they name each of them once. */
static void
order_columns(IbisNode *node, guint n_columns) {
  const IbisField *columns = node->keyword->columns;
  guint8 position[IBIS_MAX_COLUMNS];
  guint seen = 0;

  memcpy(position, node->position, sizeof position);
  for (guint place = 1; place < n_columns; place++) {
    if (!(columns[place].flags & IBIS_FIELD_ANY_ORDER))
      continue;

    int column = ibis_fields_find(columns, ibis_text_word(node->argument, place - 1));

    if (column < 0 || !(columns[column].flags & IBIS_FIELD_ANY_ORDER) || (seen & (1U << column)))
      return;
    seen |= 1U << column;
    position[column] = (guint8)place;
  }
  memcpy(node->position, position, sizeof position);
}

void
ibis_body_reader_begin(IbisBodyReader *reader, IbisNode *node) {
  end_body(reader);
  reader->node = node;
  reader->n_columns = ibis_keyword_n_columns(node->keyword);
  convert_argument(node);
  order_columns(node, reader->n_columns);
}

static void
convert_param(IbisParam *param) {
  IbisValueType type = param->field ? param->field->type : IBIS_VALUE_NONE;

  IBIS_FOR_EACH_CORNER (corner) {
    gboolean is_single = corner == 0 && (type == IBIS_VALUE_NUMBER || type == IBIS_VALUE_INTEGER);
    IbisText dv;
    IbisText dt;

    param->value[corner] = param->divisor[corner] = NAN;
    if (is_single || type == IBIS_VALUE_CORNERS) {
      param->value[corner] = ibis_number_value(ibis_param_word(param, corner));
    } else if (type == IBIS_VALUE_RATIOS &&
               ibis_ratio_split(ibis_param_word(param, corner), &dv, &dt)) {
      param->value[corner] = ibis_number_value(dv);
      param->divisor[corner] = ibis_number_value(dt);
    }
  }
}

static gboolean
add_param(IbisBodyReader *reader, IbisText content, guint line) {
  const IbisKeyword *keyword = reader->node->keyword;
  const char *end = ibis_text_end(content);
  const char *p = content.data;

  while (p < end && !ibis_is_blank(*p) && *p != '=')
    p++;

  IbisParam param = {
    .name = ibis_text_between(content.data, p), .line = line, .after_rows = reader->n_rows > 0};
  int index = ibis_fields_find(keyword->params, param.name);

  /* Among rows, an unknown name is a subparameter only if it is followed by an equals sign. */
  if (index < 0 && keyword->body != IBIS_BODY_NONE && !memchr(p, '=', end - p))
    return FALSE;
  param.field = index < 0 ? NULL : &keyword->params[index];
  param.text = ibis_text_trim(ibis_text_between(p, end));
  param.has_equals = param.text.length > 0 && param.text.data[0] == '=';
  if (param.has_equals)
    param.text = ibis_text_trim(ibis_text_between(param.text.data + 1, end));
  convert_param(&param);
  g_array_append_val(reader->params, param);
  return TRUE;
}

static gboolean
convert_sound_row(IbisText content, guint n_columns, double *numbers) {
  const char *p = content.data;
  const char *end = p + content.length;

  for (guint column = 0; column < n_columns; column++) {
    const char *stop = ibis_number_scan(p, end, &numbers[column]);

    if (!stop && column > 0 && end - p >= 2 && ibis_text_is((IbisText){p, 2}, "NA")) {
      numbers[column] = NAN;
      stop = p + 2;
    }
    if (!stop || (stop < end && !ibis_is_blank(*stop)) || isinf(numbers[column]))
      return FALSE;
    for (p = stop; p < end && ibis_is_blank(*p);)
      p++;
  }
  return p == end;
}

/* With a word too many, as in "5 mA", there is no telling which column a number belongs to. */
static void
convert_bad_row(IbisText content, guint n_columns, double *numbers) {
  gboolean is_too_wide = ibis_text_word(content, n_columns).data != NULL;

  for (guint column = 0; column < n_columns; column++)
    numbers[column] = is_too_wide ? NAN : ibis_number_value(ibis_text_next_word(&content));
}

static void
add_row(IbisBodyReader *reader, IbisRow row, IbisText content) {
  if (reader->n_rows == reader->capacity) {
    reader->capacity = MAX(FIRST_CAPACITY, 2 * reader->capacity);
    reader->rows = g_renew(IbisRow, reader->rows, reader->capacity);
    reader->numbers = g_renew(double, reader->numbers, (gsize)reader->capacity *IBIS_MAX_COLUMNS);
  }
  if (reader->node->keyword->body == IBIS_BODY_NUMBERS) {
    double *numbers = reader->numbers + (gsize)reader->n_rows * reader->n_columns;

    if (!convert_sound_row(content, reader->n_columns, numbers)) {
      convert_bad_row(content, reader->n_columns, numbers);
      reader->node->flags |= IBIS_NODE_BAD_ROWS;
    }
  }
  reader->rows[reader->n_rows++] = row;
}

static gboolean
awaits_argument(const IbisNode *node) {
  const IbisKeyword *keyword = node->keyword;

  return keyword->body == IBIS_BODY_NONE && node->argument.length == 0 && !keyword->params &&
         keyword->argument.type != IBIS_VALUE_NONE && !(keyword->flags & IBIS_KEYWORD_SETS_VERSION);
}

void
ibis_body_reader_add(IbisBodyReader *reader, IbisText content, guint line) {
  IbisNode *node = reader->node;
  const char *start = node ? node->source.data : reader->section->text.data;
  IbisRow row = {(guint32)(content.data - start), (guint32)content.length, line};

  if (!node) {
    if (reader->section->leading_text.length == 0)
      reader->section->leading_text = row;
  } else if (awaits_argument(node)) {
    node->argument = content;
    node->argument_line = line;
    convert_argument(node);
  } else if (!node->keyword->params || !g_ascii_isalpha(content.data[0]) ||
             !add_param(reader, content, line)) {
    add_row(reader, row, content);
  }
}

void
ibis_body_reader_finish(IbisBodyReader *reader) {
  end_body(reader);
  g_array_unref(reader->params);
  g_free(reader->rows);
  g_free(reader->numbers);
}
