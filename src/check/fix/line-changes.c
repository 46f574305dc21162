#include "check/fix/line-changes.h"

#include "document/text-map.h"

#define MAX_SHOWN_BYTES 1200

typedef struct {
  IbisText rest;
  guint line; /* the number of the first line of @rest */
} Reader;

typedef struct {
  GArray *changes;
  guint limit;
  guint n_unlisted;
} Listing;

static IbisText
peek(const Reader *reader) {
  IbisText rest = reader->rest;

  return ibis_text_next_line(&rest);
}

static IbisText
take(Reader *reader) {
  reader->line++;
  return ibis_text_next_line(&reader->rest);
}

static void
list(Listing *listing, IbisLineChangeKind kind, guint line, IbisText text) {
  if (listing->changes->len >= listing->limit) {
    listing->n_unlisted += kind == IBIS_LINE_REMOVED || kind == IBIS_LINE_ADDED;
    return;
  }
  text.length = MIN(text.length, MAX_SHOWN_BYTES);

  IbisLineChange change = {kind, line, ibis_text_to_utf8(text)};

  g_array_append_val(listing->changes, change);
}

static void
list_next(Listing *listing, IbisLineChangeKind kind, Reader *reader, guint count) {
  for (guint i = 0; i < count; i++) {
    guint line = reader->line;

    list(listing, kind, line, take(reader));
  }
}

/* Counts the lines on each side up to the nearest that both have. */
static void
measure_change(Reader old, Reader new, guint counts[2]) {
  g_autoptr(IbisTextMap) old_seen = ibis_text_map_new();
  g_autoptr(IbisTextMap) new_seen = ibis_text_map_new();
  IbisTextMap *seen[] = {old_seen, new_seen};
  Reader *readers[] = {&old, &new};

  counts[0] = counts[1] = 0;
  while (old.rest.length > 0 || new.rest.length > 0) {
    for (guint side = 0; side < 2; side++) {
      if (readers[side]->rest.length == 0)
        continue;

      IbisText line = take(readers[side]);
      int match = ibis_text_map_get(seen[1 - side], line);

      if (match >= 0) {
        counts[1 - side] = (guint)match;
        return;
      }
      ibis_text_map_add(seen[side], line, (int)counts[side]++);
    }
  }
}

/* Passes the lines that are the same, and lists those next to a change. */
static void
pass_same(Listing *listing, Reader *old, Reader *new) {
  gboolean follows_change = listing->changes->len > 0;
  IbisText last = {0};
  guint n_passed = 0;

  for (gboolean is_first = TRUE;
       old->rest.length > 0 && new->rest.length > 0 && ibis_text_equal(peek(old), peek(new));
       is_first = FALSE) {
    take(new);
    if (is_first && follows_change) {
      list_next(listing, IBIS_LINE_KEPT, old, 1);
    } else {
      last = take(old);
      n_passed++;
    }
  }
  if (n_passed == 0 || (old->rest.length == 0 && new->rest.length == 0))
    return;
  if (follows_change && n_passed > 1)
    list(listing, IBIS_LINE_GAP, 0, ibis_text(""));
  list(listing, IBIS_LINE_KEPT, old->line - 1, last);
}

static void
clear_change(gpointer change) {
  g_free(((IbisLineChange *)change)->text);
}

GArray *
ibis_line_changes(const IbisSnapshot *old, const IbisSnapshot *new, guint limit,
                  guint *n_unlisted) {
  g_autoptr(GBytes) old_text = ibis_snapshot_slice(old, 0, ibis_snapshot_length(old));
  g_autoptr(GBytes) new_text = ibis_snapshot_slice(new, 0, ibis_snapshot_length(new));
  Reader before = {ibis_text_of_bytes(old_text), 1};
  Reader after = {ibis_text_of_bytes(new_text), 1};
  Listing listing = {g_array_new(FALSE, FALSE, sizeof(IbisLineChange)), limit};

  g_array_set_clear_func(listing.changes, clear_change);
  while (before.rest.length > 0 || after.rest.length > 0) {
    guint counts[2];

    pass_same(&listing, &before, &after);
    measure_change(before, after, counts);
    list_next(&listing, IBIS_LINE_REMOVED, &before, counts[0]);
    list_next(&listing, IBIS_LINE_ADDED, &after, counts[1]);
  }
  *n_unlisted = listing.n_unlisted;
  return listing.changes;
}
