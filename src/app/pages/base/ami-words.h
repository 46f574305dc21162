/* The values in the leaves of an .ami entry, as things that a page can edit. The step of such an
 * IbiscopeValue counts them: those of each leaf in turn, then a Table's labels and its cells. */
#pragma once

#include "app/pages/base/value.h"
#include "format/ami/file.h"

/* A leaf, the labels of a Table or one of its rows. */
typedef struct {
  const IbisAmiList *list;
  const IbisAmiLeaf *leaf; /* NULL for a row */
  guint row;
  const IbisAmiToken *words;
  guint n_words;
  guint first_step;
} IbiscopeAmiLine;

/* Of IbiscopeAmiLine. Unref it. */
GArray *ibiscope_ami_lines(const IbisAmiEntry *entry);

/* "Range", "Row 2". Free it. */
char *ibiscope_ami_line_title(const IbiscopeAmiLine *line);

/* These do for IBISCOPE_VALUE_AMI_WORD what their namesakes in value.h say. */
gboolean ibiscope_ami_word_exists(const IbiscopeValue *value);
char *ibiscope_ami_word_title(const IbiscopeValue *value);
char *ibiscope_ami_word_written(const IbiscopeValue *value);
GStrv ibiscope_ami_word_choices(const IbiscopeValue *value);
IbisSnapshot *ibiscope_ami_word_set(const IbiscopeValue *value, IbisSnapshot *snapshot,
                                    const char *text, GError **error);
