#include "format/open.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/admission.h"
#include "format/ami/lexer.h"
#include "format/keywords.h"

#define SNIFFED_BYTES 4096

static gboolean
starts_with(IbisText text, const char *prefix) {
  return text.length >= strlen(prefix) &&
         ibis_text_is((IbisText){text.data, strlen(prefix)}, prefix);
}

static IbisText
skip_white_space(IbisText text) {
  while (text.length > 0 && g_ascii_isspace(text.data[0]))
    text = (IbisText){text.data + 1, text.length - 1};
  return text;
}

/* A few stray control characters do not make a model binary. */
static gboolean
is_binary(IbisText text) {
  gsize length = MIN(text.length, SNIFFED_BYTES);
  gsize n_controls = 0;

  for (gsize i = 0; i < length; i++)
    n_controls += g_ascii_iscntrl(text.data[i]) && !g_ascii_isspace(text.data[i]);
  return n_controls > 2 && n_controls * 20 > length;
}

/* Why the text is plainly something else, or NULL. These can hold keywords and still not be models.
 */
static const char *
describe_foreign(IbisText text) {
  static const struct {
    const char *prefix;
    const char *message;
  } signatures[] = {
    {"<!doctype html", N_("This is a web page, not an IBIS file. The download may have needed a "
                          "login, or saved the page around the model.")},
    {"<html", N_("This is a web page, not an IBIS file. The download may have needed a login, or "
                 "saved the page around the model.")},
    {"PK\x03\x04", N_("This is a zip archive. Open it, and choose one of the models in it.")},
    {"\x1f\x8b", N_("This is a gzip archive. Unpack it, and open the model inside.")},
    {"%PDF", N_("This is a PDF document, not an IBIS file.")},
    {"{\\rtf", N_("This is a rich-text document. Save it as plain text.")},
  };

  text = skip_white_space(text);
  if (!text.data || text.length == 0)
    return _("The file is empty.");
  for (gsize i = 0; i < G_N_ELEMENTS(signatures); i++)
    if (starts_with(text, signatures[i].prefix))
      return _(signatures[i].message);
  if (text.data[0] == '<' &&
      (memmem(text.data, text.length, "<html", 5) || memmem(text.data, text.length, "<HTML", 5)))
    return _(signatures[0].message);
  if (is_binary(text) && !starts_with(text, "[IBIS") && text.data[0] != '|')
    return _("This is a binary file, not an IBIS file.");
  return NULL;
}

static gboolean
has_known_keyword(const IbisSnapshot *snapshot) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    if (roots[i]->keyword != &ibis_unknown_keyword && !(roots[i]->flags & IBIS_NODE_MISSPELT))
      return TRUE;
  return FALSE;
}

static gboolean
check_parsed(const IbisSnapshot *snapshot, GError **error) {
  gboolean is_ami = ibis_snapshot_grammar(snapshot) == &ibis_ami_grammar;

  if (has_known_keyword(snapshot))
    return TRUE;
  g_set_error_literal(
    error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
    is_ami ? _("This is not an .ami file: it has no tree of parameters in parentheses.")
           : _("This is not an IBIS file: it has no IBIS keyword, such as [IBIS Ver]."));
  return FALSE;
}

/* Each kind of file, and a keyword that only it has. A package model can stand in an .ibs file. */
static const struct {
  const IbisGrammar *grammar;
  guint telltale;
} kinds[] = {
  {&ibis_ibs_grammar, IBIS_KW_COMPONENT},
  {&ibis_ibs_grammar, IBIS_KW_MODEL},
  {&ibis_pkg_grammar, IBIS_N_KEYWORDS},
  {&ibis_ebd_grammar, IBIS_KW_BEGIN_BOARD_DESCRIPTION},
  {&ibis_icm_grammar, IBIS_KW_CN_MODEL_VER},
  {&ibis_icm_grammar, IBIS_KW_CN_FAMILY},
  {&ibis_ratified_icm_grammar, IBIS_KW_ICM_VER},
  {&ibis_ims_grammar, IBIS_N_KEYWORDS},
  {&ibis_emd_grammar, IBIS_KW_BEGIN_EMD},
  {&ibis_ami_grammar, IBIS_N_KEYWORDS},
};

const IbisGrammar *
ibis_grammar_of_name(const char *name) {
  const char *period = name ? strrchr(name, '.') : NULL;

  for (gsize i = 0; period && i < G_N_ELEMENTS(kinds); i++)
    if (ibis_text_is(ibis_text(period + 1), kinds[i].grammar->format))
      return kinds[i].grammar;
  return NULL;
}

static const IbisGrammar *
grammar_of_line(IbisText line) {
  const char *bracket =
    line.length > 0 && line.data[0] == '[' ? memchr(line.data, ']', line.length) : NULL;

  for (gsize i = 0; bracket && i < G_N_ELEMENTS(kinds); i++) {
    const IbisKeyword *keyword =
      ibis_grammar_find(kinds[i].grammar, ibis_text_between(line.data + 1, bracket));

    if (keyword && keyword->id == kinds[i].telltale)
      return kinds[i].grammar;
  }
  return NULL;
}

static const IbisGrammar *
grammar_of_text(IbisText text) {
  const IbisGrammar *grammar = NULL;

  while (!grammar && text.length > 0)
    grammar = grammar_of_line(ibis_text_trim(ibis_text_next_line(&text)));
  return grammar;
}

static gboolean
is_parameter_tree(IbisText text) {
  static const char *const sections[] = {"Reserved_Parameters", "Model_Specific"};

  if (ibis_ami_lex(text, text.data, IBIS_AMI_SYNTAX_FILE).kind != IBIS_AMI_LEXEME_OPEN)
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(sections); i++)
    if (memmem(text.data, text.length, sections[i], strlen(sections[i])))
      return TRUE;
  return FALSE;
}

/* Where the name does not tell, as with board.ebd.txt, the first telltale keyword does. */
static const IbisGrammar *
choose_grammar(const char *name, IbisText text) {
  const IbisGrammar *grammar = ibis_grammar_of_name(name);

  if (grammar == &ibis_icm_grammar && grammar_of_text(text) == &ibis_ratified_icm_grammar)
    return &ibis_ratified_icm_grammar;
  if (!grammar)
    grammar = is_parameter_tree(text) ? &ibis_ami_grammar : grammar_of_text(text);
  return grammar ? grammar : &ibis_ibs_grammar;
}

/* The connector draft lets HTML tags stand before the header. */
static gboolean
is_connector_in_markup(IbisText text) {
  return starts_with(skip_white_space(text), "<") && grammar_of_text(text) == &ibis_icm_grammar;
}

IbisSnapshot *
ibis_open_bytes(GBytes *file, const char *name, GCancellable *cancellable, GError **error) {
  IbisEncoding encoding;
  g_autoptr(GBytes) text = ibis_encoding_decode(file, &encoding);
  const char *foreign = describe_foreign(ibis_text_of_bytes(text));

  if (foreign && !is_connector_in_markup(ibis_text_of_bytes(text))) {
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS, foreign);
    return NULL;
  }

  const IbisGrammar *grammar = choose_grammar(name, ibis_text_of_bytes(text));

  if (!ibis_admit_text(grammar, ibis_text_of_bytes(text), error))
    return NULL;

  g_autoptr(IbisSnapshot) snapshot = ibis_snapshot_new(grammar, text, encoding, cancellable);

  if (g_cancellable_set_error_if_cancelled(cancellable, error) || !check_parsed(snapshot, error))
    return NULL;
  return g_steal_pointer(&snapshot);
}

IbisSnapshot *
ibis_open_file(const char *path, IbisProgressFunc progress, gpointer user_data,
               GCancellable *cancellable, GError **error) {
  g_autoptr(GBytes) file = ibis_storage_read(path, progress, user_data, cancellable, error);

  return file ? ibis_open_bytes(file, path, cancellable, error) : NULL;
}
