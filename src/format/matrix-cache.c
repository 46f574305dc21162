#include "format/matrix-cache.h"

#include "document/section.h"
#include "format/keywords.h"

/* Each may move all the couplings after it. */
#define MAX_CHANGED_ROWS 16

typedef struct {
  IbisMatrix *matrix;
  const IbisSection *section; /* which holds its rows */
} Entry;

struct IbisMatrixCache {
  GMutex lock;
  GHashTable *entries; /* from an IbisKeyword */
};

static void
free_entry(Entry *entry) {
  g_clear_pointer(&entry->matrix, ibis_matrix_free);
  ibis_section_unref(entry->section);
  g_free(entry);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Entry, free_entry)

IbisMatrixCache *
ibis_matrix_cache_new(void) {
  IbisMatrixCache *cache = g_atomic_rc_box_new0(IbisMatrixCache);

  g_mutex_init(&cache->lock);
  cache->entries = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)free_entry);
  return cache;
}

IbisMatrixCache *
ibis_matrix_cache_ref(IbisMatrixCache *cache) {
  return g_atomic_rc_box_acquire(cache);
}

static void
clear_cache(gpointer data) {
  IbisMatrixCache *cache = data;

  g_hash_table_unref(cache->entries);
  g_mutex_clear(&cache->lock);
}

void
ibis_matrix_cache_unref(IbisMatrixCache *cache) {
  g_atomic_rc_box_release_full(cache, clear_cache);
}

static Entry *
steal_entry(IbisMatrixCache *cache, const IbisKeyword *keyword) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache->lock);
  gpointer entry = NULL;

  g_hash_table_steal_extended(cache->entries, keyword, NULL, &entry);
  return entry;
}

static gboolean
same_lines(const IbisNode *a, const IbisNode *b) {
  return a->comment_char == b->comment_char && a->n_rows == b->n_rows &&
         ibis_text_equal(a->source, b->source);
}

/* The pins whose [Row] in @node is not as in @old. FALSE if they are many, or the pins differ. */
static gboolean
find_changes(const IbisMatrix *old, const IbisNode *node, GArray *changed) {
  guint pin = 0;

  IBIS_FOR_EACH_CHILD (row, node) {
    if (!ibis_node_is(row, IBIS_KW_ROW))
      continue;
    if (pin == old->size || !ibis_text_equal(row->argument, old->rows[pin]->argument))
      return FALSE;
    if (!same_lines(row, old->rows[pin]))
      g_array_append_val(changed, pin);
    if (changed->len > MAX_CHANGED_ROWS)
      return FALSE;
    pin++;
  }
  return pin == old->size;
}

static void
copy_row(IbisMatrix *to, const IbisMatrix *from, guint pin) {
  guint place = ibis_matrix_row_start(to, pin);
  guint n_old = ibis_matrix_row_start(to, pin + 1) - place;
  guint first = ibis_matrix_row_start(from, pin);
  guint n_new = ibis_matrix_row_start(from, pin + 1) - first;

  to->has_passed = FALSE;
  to->diagonal[pin] = from->diagonal[pin];
  if (n_new < n_old)
    g_array_remove_range(to->couplings, place, n_old - n_new);
  if (n_new > n_old)
    g_array_insert_vals(to->couplings, place, ibis_matrix_coupling(from, first), n_new - n_old);
  for (guint i = 0; i < n_new; i++)
    g_array_index(to->couplings, IbisCoupling, place + i) = *ibis_matrix_coupling(from, first + i);
}

/* Turns @matrix into that of @node, if both are sound and laid out alike. A sound matrix has its
 * rows in the order of its pins, so rows of the same names mean the same pins. In a band that
 * wraps, the couplings of one row do not stand together. */
static gboolean
try_to_update(IbisMatrix *matrix, const IbisNode *node, const IbisTextMap *pins) {
  g_autoptr(GArray) changed = g_array_new(FALSE, FALSE, sizeof(guint));

  if (!matrix->is_sound || matrix->wraps || matrix->size != ibis_text_map_size(pins) ||
      !find_changes(matrix, node, changed))
    return FALSE;

  g_autoptr(IbisMatrix) part =
    ibis_matrix_read_some(node, pins, (const guint *)changed->data, changed->len);

  if (!part->is_sound || part->wraps || part->form != matrix->form ||
      part->bandwidth != matrix->bandwidth)
    return FALSE;
  for (guint i = 0; i < changed->len; i++)
    copy_row(matrix, part, g_array_index(changed, guint, i));
  memcpy(matrix->rows, part->rows, matrix->size * sizeof(const IbisNode *));
  return TRUE;
}

IbisMatrix *
ibis_matrix_cache_take(IbisMatrixCache *cache, const IbisNode *node, const IbisTextMap *pins) {
  g_autoptr(Entry) entry = steal_entry(cache, node->keyword);

  if (entry && try_to_update(entry->matrix, node, pins))
    return g_steal_pointer(&entry->matrix);
  /* Before its successor takes as much memory. */
  g_clear_pointer(&entry, free_entry);
  return ibis_matrix_read(node, pins, NULL);
}

void
ibis_matrix_cache_put(IbisMatrixCache *cache, const IbisNode *node, IbisMatrix *matrix) {
  Entry *entry = g_new(Entry, 1);

  *entry = (Entry){matrix, ibis_section_ref(node->section)};
  g_mutex_lock(&cache->lock);
  g_hash_table_insert(cache->entries, (gpointer)node->keyword, entry);
  g_mutex_unlock(&cache->lock);
}
