/* The form in which the file was saved. Each form gives one finding, where it first shows. */
#include "check/check.h"
#include "document/keyword-line.h"

#define CTRL_Z '\032'

enum {
  ENCODING,
  CHARACTER,
  LINE_END,
  TAB
};

static const IbisRule rules[] = {
  [ENCODING] = {"encoding-not-ascii", IBIS_SEVERITY_ERROR, "3", N_("Not saved as ASCII"),
                N_("IBIS files are plain ASCII. Ibiscope reads UTF-16 and a byte-order mark, and "
                   "saves them back, but other readers will not find the first keyword.")},
  [CHARACTER] =
    {"character-illegal", IBIS_SEVERITY_ERROR, "3", N_("Character outside ASCII"),
     N_("Only printable ASCII and tabs are allowed, even in comments. Signs such as ©, ° and µ "
        "usually come from a word processor. Only the first in the file is reported.")},
  [LINE_END] = {"line-end-illegal", IBIS_SEVERITY_ERROR, "3",
                N_("Line ends in a carriage return alone"),
                N_("A line ends in LF or in CR LF. Other readers take lines that end in CR alone "
                   "for one long line. Only the first in the file is reported.")},
  [TAB] = {"tab-character", IBIS_SEVERITY_NOTE, "3", N_("Tab characters"),
           N_("Tabs are legal but discouraged: a program that expands them can push lines over the "
              "length limit. Only the first in the file is reported.")},
  {0},
};

typedef const char *(*LineSearch)(const IbisSnapshot *snapshot, IbisSite line);

/* Looks line by line, only in sections where the parser saw @flag, and returns whether it found. */
static gboolean
find_first(const IbisSnapshot *snapshot, IbisSectionFlags flag, LineSearch search, IbisSite *site) {
  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);
    IbisText rest = section->text;

    for (guint line = 0; (section->flags & flag) && rest.length > 0; line++) {
      *site = ibis_at_text(section, line, ibis_text_next_line(&rest));

      const char *found = search(snapshot, *site);

      if (found) {
        site->text = (IbisText){found, ibis_is_line_end(*found) ? 0 : 1};
        return TRUE;
      }
    }
  }
  return FALSE;
}

static const char *
search_tab(const IbisSnapshot *snapshot, IbisSite line) {
  return memchr(line.text.data, '\t', line.text.length);
}

static const char *
search_bare_cr(const IbisSnapshot *snapshot, IbisSite line) {
  const char *stop = ibis_text_end(line.text);
  const char *next = ibis_skip_line_end(stop, ibis_text_end(line.section->text));

  return next > stop && next[-1] == '\r' ? stop : NULL;
}

static IbisText
word_around(IbisText line, const char *at) {
  IbisText word;

  do
    word = ibis_text_next_word(&line);
  while (word.data && ibis_text_end(word) <= at);
  return word;
}

/* A number with a µ or a dash has a finding of its own, and so has text after [End]. */
static gboolean
is_reported_elsewhere(const IbisSnapshot *snapshot, IbisSite line, const char *at) {
  const IbisNode *node =
    ibis_snapshot_node_at_line(snapshot, ibis_snapshot_line(snapshot, line.section, line.line));
  IbisText word =
    word_around(ibis_line_content(line.text, ibis_section_comment_char_at(line.section, at)), at);
  double value;

  if (!node || !word.data)
    return FALSE;
  if (node->keyword->flags & IBIS_KEYWORD_ENDS_FILE)
    return node->n_rows > 0;

  IbisNumberStatus status = ibis_number_parse(word, &value);

  return (node->numbers || node->n_params > 0) &&
         (status == IBIS_NUMBER_MICRO_SIGN || status == IBIS_NUMBER_TYPOGRAPHIC_MINUS);
}

static const char *
search_illegal(const IbisSnapshot *snapshot, IbisSite line) {
  for (const char *p = line.text.data; p < ibis_text_end(line.text); p++)
    if (!g_ascii_isprint(*p) && *p != '\t')
      return is_reported_elsewhere(snapshot, line, p) ? NULL : p;
  return NULL;
}

static void
report_character(IbisCheck *check, IbisSite site) {
  IbisText line = ibis_section_line_around(site.section, site.text.data);
  guchar byte = site.text.data[0];

  if (byte == CTRL_Z && site.section->after.ended)
    ibis_check_report_as(
      check, &rules[CHARACTER], IBIS_SEVERITY_WARNING, site,
      _("The file ends in a Ctrl-Z, the end-of-file mark of DOS, which IBIS does not allow."));
  else
    ibis_check_breach(
      check, &rules[CHARACTER], site,
      _("The byte 0x%02X in “%s” is not printable ASCII, which is all that IBIS allows."), byte,
      IBIS_SHOW(word_around(line, site.text.data)));
}

static void
check_form(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  const IbisSection *first = ibis_snapshot_section(snapshot, 0);
  IbisEncoding encoding = ibis_snapshot_encoding(snapshot);
  IbisSite site = ibis_at_text(first, 0, (IbisText){first->text.data, 0});

  if (encoding.form != IBIS_ENCODING_BYTES)
    ibis_check_breach(check, &rules[ENCODING], site,
                      _("The file is saved as UTF-16, but IBIS files are ASCII."));
  else if (encoding.has_mark)
    ibis_check_breach(check, &rules[ENCODING], site,
                      _("The file starts with a UTF-8 byte-order mark, but IBIS files are ASCII."));
  if (find_first(snapshot, IBIS_SECTION_HAS_NON_ASCII, search_illegal, &site))
    report_character(check, site);
  if (find_first(snapshot, IBIS_SECTION_HAS_BARE_CR, search_bare_cr, &site))
    ibis_check_breach(check, &rules[LINE_END], site,
                      _("This line ends in CR alone, where IBIS needs LF or CR LF."));
  if (find_first(snapshot, IBIS_SECTION_HAS_TAB, search_tab, &site))
    ibis_check_report(check, &rules[TAB], site, _("The file uses tab characters, from here on."));
}

const IbisFamily ibis_characters_family = {rules, .check_file = check_form};
