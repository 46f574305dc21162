#include "document/edit.h"

#include "document/keyword-line.h"
#include "document/memory.h"
#include "document/snapshot-private.h"
#include "document/splice.h"
#include "document/split.h"

typedef struct {
  gsize offset;
  gsize length;
  gsize text_offset; /* in the edit's texts */
  gsize text_length;
} Replacement;

struct IbisEdit {
  IbisSnapshot *snapshot;
  GArray *replacements;
  GString *texts;
};

IbisEdit *
ibis_edit_new(IbisSnapshot *snapshot) {
  IbisEdit *edit = g_new(IbisEdit, 1);

  *edit = (IbisEdit){ibis_snapshot_ref(snapshot), g_array_new(FALSE, FALSE, sizeof(Replacement)),
                     g_string_new(NULL)};
  return edit;
}

void
ibis_edit_free(IbisEdit *edit) {
  ibis_snapshot_unref(edit->snapshot);
  g_array_unref(edit->replacements);
  g_string_free(edit->texts, TRUE);
  g_free(edit);
}

IbisSnapshot *
ibis_edit_snapshot(const IbisEdit *edit) {
  return edit->snapshot;
}

gboolean
ibis_edit_is_empty(const IbisEdit *edit) {
  return edit->replacements->len == 0;
}

void
ibis_edit_replace_range(IbisEdit *edit, gsize offset, gsize length, IbisText text) {
  Replacement replacement = {offset, length, edit->texts->len, text.length};

  g_return_if_fail(offset + length <= ibis_snapshot_length(edit->snapshot));
  if (length == 0 && text.length == 0)
    return;
  g_string_append_len(edit->texts, text.data, (gssize)text.length);
  g_array_append_val(edit->replacements, replacement);
}

void
ibis_edit_replace(IbisEdit *edit, const IbisSection *section, IbisText span, IbisText text) {
  if (!ibis_text_equal(span, text))
    ibis_edit_replace_range(edit, ibis_snapshot_offset(edit->snapshot, section, span.data),
                            span.length, text);
}

/* Walks the old sections in order. Changed text collects in @pending until it is known to end where
 * an unchanged section begins. */
typedef struct {
  const IbisEdit *edit;
  const IbisGrammar *grammar;
  GPtrArray *sections;
  GArray *pending; /* IbisText, none of it empty, so that a large section is copied only once */
  guint next_replacement;
  gsize copied_to; /* the old offset up to which text has been taken or replaced */
} Rebuild;

static IbisContext
context_so_far(const Rebuild *rebuild) {
  const GPtrArray *sections = rebuild->sections;

  if (sections->len == 0)
    return IBIS_FIRST_CONTEXT;
  return ((const IbisSection *)g_ptr_array_index(sections, sections->len - 1))->after;
}

static void
add_pending(Rebuild *rebuild, IbisText text) {
  if (text.length > 0)
    g_array_append_val(rebuild->pending, text);
}

static GBytes *
join_pending(const GArray *pending) {
  return ibis_memory_join((const IbisText *)pending->data, pending->len);
}

static void
parse_pending(Rebuild *rebuild) {
  GArray *pending = rebuild->pending;
  GPtrArray *sections = rebuild->sections;

  if (pending->len == 0)
    return;

  g_autoptr(GBytes) text = join_pending(pending);

  /* Text that does not open with a top-level keyword continues the section before it. */
  if (sections->len > 0 && !ibis_split_starts_section(rebuild->grammar, ibis_text_of_bytes(text),
                                                      context_so_far(rebuild))) {
    const IbisSection *previous = g_ptr_array_index(sections, sections->len - 1);

    g_array_prepend_vals(pending, &previous->text, 1);
    g_bytes_unref(text);
    text = join_pending(pending);
    g_ptr_array_remove_index(sections, sections->len - 1);
  }
  ibis_split_and_parse(rebuild->grammar, text, context_so_far(rebuild), sections, NULL);
  g_array_set_size(pending, 0);
}

static const Replacement *
replacement_before(const Rebuild *rebuild, gsize offset) {
  const GArray *replacements = rebuild->edit->replacements;

  if (rebuild->next_replacement == replacements->len)
    return NULL;

  const Replacement *next = &g_array_index(replacements, Replacement, rebuild->next_replacement);

  return next->offset < offset ? next : NULL;
}

/* Takes the old text up to @to from @text, which starts at the old offset @start. */
static void
copy_up_to(Rebuild *rebuild, IbisText text, gsize start, gsize to) {
  if (to <= rebuild->copied_to)
    return;
  add_pending(rebuild,
              (IbisText){text.data + (rebuild->copied_to - start), to - rebuild->copied_to});
  rebuild->copied_to = to;
}

static void
take_edited(Rebuild *rebuild, IbisText text, gsize start, gsize reach) {
  for (const Replacement *r; (r = replacement_before(rebuild, reach));
       rebuild->next_replacement++) {
    g_warn_if_fail(r->offset >= rebuild->copied_to);
    copy_up_to(rebuild, text, start, r->offset);
    add_pending(rebuild, (IbisText){rebuild->edit->texts->str + r->text_offset, r->text_length});
    rebuild->copied_to = MAX(rebuild->copied_to, r->offset + r->length);
  }
  copy_up_to(rebuild, text, start, start + text.length);
}

static gboolean
same_context(IbisContext a, IbisContext b) {
  return a.comment_char == b.comment_char && a.in_free_text == b.in_free_text &&
         a.ended == b.ended && a.version == b.version;
}

static gboolean
try_to_share(Rebuild *rebuild, const IbisSection *section) {
  const GArray *pending = rebuild->pending;

  if (pending->len > 0 &&
      !ibis_is_line_end(ibis_text_end(g_array_index(pending, IbisText, pending->len - 1))[-1]))
    return FALSE;
  parse_pending(rebuild);
  if (!same_context(context_so_far(rebuild), section->before))
    return FALSE;
  g_ptr_array_add(rebuild->sections, (gpointer)ibis_section_ref(section));
  rebuild->copied_to += section->text.length;
  return TRUE;
}

/* For when the pending text ends with what has become of @section. */
static void
try_to_splice(Rebuild *rebuild, const IbisSection *section) {
  GArray *pending = rebuild->pending;

  if (!same_context(context_so_far(rebuild), section->before))
    return;

  const IbisSection *spliced =
    ibis_splice(rebuild->grammar, section, (const IbisText *)pending->data, pending->len);

  if (spliced) {
    g_ptr_array_add(rebuild->sections, (gpointer)spliced);
    g_array_set_size(pending, 0);
  }
}

static int
compare_replacements(gconstpointer first, gconstpointer second) {
  const Replacement *a = first;
  const Replacement *b = second;

  if (a->offset != b->offset)
    return a->offset < b->offset ? -1 : 1;
  return (a->length > 0) - (b->length > 0);
}

IbisSnapshot *
ibis_edit_apply(IbisEdit *edit) {
  const IbisSnapshot *old = edit->snapshot;

  if (ibis_edit_is_empty(edit))
    return ibis_snapshot_ref(edit->snapshot);

  g_autoptr(GPtrArray) sections = ibis_section_array_new();
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(IbisText));
  Rebuild rebuild = {edit, ibis_snapshot_grammar(old), sections, pending};
  guint n_sections = ibis_snapshot_n_sections(old);
  gsize start = 0;

  /* This sort is stable, which keeps insertions at one place in order. */
  g_array_sort(edit->replacements, compare_replacements);
  for (guint i = 0; i < n_sections; i++) {
    const IbisSection *section = ibis_snapshot_section(old, i);
    gsize end = start + section->text.length;
    gsize reach = i + 1 < n_sections ? end : G_MAXSIZE;
    gboolean is_touched = rebuild.copied_to > start || replacement_before(&rebuild, reach);
    /* Past an early [End], each section would join the last and be parsed with it again. */
    gboolean may_share = !is_touched && !context_so_far(&rebuild).ended;

    if (!may_share || !try_to_share(&rebuild, section)) {
      take_edited(&rebuild, section->text, start, reach);
      try_to_splice(&rebuild, section);
    }
    start = end;
  }
  if (n_sections == 0)
    take_edited(&rebuild, ibis_text(""), 0, G_MAXSIZE);
  parse_pending(&rebuild);
  return ibis_snapshot_new_from_sections(rebuild.grammar, sections, ibis_snapshot_encoding(old));
}
