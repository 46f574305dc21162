#include "document/section.h"

#include "document/keyword-line.h"

const IbisSection *
ibis_section_ref(const IbisSection *section) {
  return g_atomic_rc_box_acquire((gpointer)section);
}

static void
clear_section(gpointer data) {
  IbisSection *section = data;

  if (section->view)
    section->free_view(section->view);
  if (section->lender)
    ibis_section_unref(section->lender);
  g_bytes_unref(section->bytes);
  g_ptr_array_unref(section->blocks);
}

void
ibis_section_unref(const IbisSection *section) {
  g_atomic_rc_box_release_full((gpointer)section, clear_section);
}

IbisText
ibis_section_line_around(const IbisSection *section, const char *at) {
  const char *start = at;
  const char *stop = at;

  while (start > section->text.data && !ibis_is_line_end(start[-1]))
    start--;
  while (stop < ibis_text_end(section->text) && !ibis_is_line_end(*stop))
    stop++;
  return ibis_text_between(start, stop);
}

char
ibis_section_comment_char_at(const IbisSection *section, const char *at) {
  char comment_char = section->before.comment_char;

  for (const IbisNode *node = section->nodes; node && node->source.data < at; node = node->next)
    if ((node->keyword->flags & IBIS_KEYWORD_SETS_COMMENT) && ibis_text_end(node->source) <= at &&
        ibis_comment_char_parse(node->argument))
      comment_char = node->argument.data[0];
  return comment_char;
}
