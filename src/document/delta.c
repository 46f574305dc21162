#include "document/delta.h"

#include "document/edit.h"

#define COMPARED_BLOCK 4096

typedef struct {
  gsize offset;
  gsize n_removed;
  gsize n_added;
} Change;

struct IbisDelta {
  GArray *changes;
  GString *texts; /* what each change removed, and then what it added */
};

static gsize
common_start(IbisText a, IbisText b) {
  gsize limit = MIN(a.length, b.length);
  gsize n = 0;

  while (n + COMPARED_BLOCK <= limit && memcmp(a.data + n, b.data + n, COMPARED_BLOCK) == 0)
    n += COMPARED_BLOCK;
  while (n < limit && a.data[n] == b.data[n])
    n++;
  return n;
}

static gsize
common_end(IbisText a, IbisText b) {
  gsize limit = MIN(a.length, b.length);
  gsize n = 0;

  while (n + COMPARED_BLOCK <= limit &&
         memcmp(a.data + a.length - n - COMPARED_BLOCK, b.data + b.length - n - COMPARED_BLOCK,
                COMPARED_BLOCK) == 0)
    n += COMPARED_BLOCK;
  while (n < limit && a.data[a.length - n - 1] == b.data[b.length - n - 1])
    n++;
  return n;
}

static void
report_change(gsize offset, IbisText old, IbisText new, IbisChangeFunc func, gpointer user_data) {
  gsize start = common_start(old, new);
  IbisText removed = {old.data + start, old.length - start};
  IbisText added = {new.data + start, new.length - start};
  gsize end = common_end(removed, added);

  removed.length -= end;
  added.length -= end;
  if (removed.length > 0 || added.length > 0)
    func(offset + start, removed, added, user_data);
}

void
ibis_for_each_change(const IbisSnapshot *before, const IbisSnapshot *after, IbisChangeFunc func,
                     gpointer user_data) {
  guint n_before = ibis_snapshot_n_sections(before);
  guint n_after = ibis_snapshot_n_sections(after);
  gsize offset = 0;

  for (guint i = 0, j = 0; i < n_before || j < n_after;) {
    const IbisSection *was = i < n_before ? ibis_snapshot_section(before, i) : NULL;
    const IbisSection *is = j < n_after ? ibis_snapshot_section(after, j) : NULL;

    if (was && is && ibis_snapshot_section_index(before, is) > (int)i)
      is = NULL;
    else if (was && is && ibis_snapshot_section_index(after, was) > (int)j)
      was = NULL;
    if (was != is)
      report_change(offset, was ? was->text : ibis_text(""), is ? is->text : ibis_text(""), func,
                    user_data);
    offset += was ? was->text.length : 0;
    i += was != NULL;
    j += is != NULL;
  }
}

typedef struct {
  IbisDelta *delta;
  gsize max_bytes;
  gsize n_bytes;
} Recording;

static void
record_change(gsize offset, IbisText removed, IbisText added, gpointer user_data) {
  Recording *recording = user_data;
  Change change = {offset, removed.length, added.length};

  recording->n_bytes += removed.length + added.length;
  if (recording->n_bytes > recording->max_bytes)
    return;
  g_array_append_val(recording->delta->changes, change);
  g_string_append_len(recording->delta->texts, removed.data, (gssize)removed.length);
  g_string_append_len(recording->delta->texts, added.data, (gssize)added.length);
}

IbisDelta *
ibis_delta_new(const IbisSnapshot *before, const IbisSnapshot *after, gsize max_bytes) {
  if (ibis_snapshot_grammar(before) != ibis_snapshot_grammar(after) ||
      !ibis_encoding_equal(ibis_snapshot_encoding(before), ibis_snapshot_encoding(after)))
    return NULL;

  g_autoptr(IbisDelta) delta = g_new(IbisDelta, 1);
  Recording recording = {delta, max_bytes};

  *delta = (IbisDelta){g_array_new(FALSE, FALSE, sizeof(Change)), g_string_new(NULL)};
  ibis_for_each_change(before, after, record_change, &recording);
  return recording.n_bytes <= max_bytes ? g_steal_pointer(&delta) : NULL;
}

void
ibis_delta_free(IbisDelta *delta) {
  g_array_unref(delta->changes);
  g_string_free(delta->texts, TRUE);
  g_free(delta);
}

static IbisSnapshot *
replay(const IbisDelta *delta, IbisSnapshot *snapshot, gboolean backwards) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  const char *text = delta->texts->str;
  gsize n_removed = 0;
  gsize n_added = 0;

  for (guint i = 0; i < delta->changes->len; i++) {
    const Change *change = &g_array_index(delta->changes, Change, i);
    IbisText removed = {text, change->n_removed};
    IbisText added = {ibis_text_end(removed), change->n_added};

    if (backwards)
      ibis_edit_replace_range(edit, change->offset - n_removed + n_added, added.length, removed);
    else
      ibis_edit_replace_range(edit, change->offset, removed.length, added);
    n_removed += removed.length;
    n_added += added.length;
    text = ibis_text_end(added);
  }
  return ibis_edit_apply(edit);
}

IbisSnapshot *
ibis_delta_apply(const IbisDelta *delta, IbisSnapshot *before) {
  return replay(delta, before, FALSE);
}

IbisSnapshot *
ibis_delta_revert(const IbisDelta *delta, IbisSnapshot *after) {
  return replay(delta, after, TRUE);
}
