/* The encoding, the line ends, and characters outside ASCII. */
#include "check/fix/families.h"

#define FIRST_CONTROL_PICTURE 0x2400
#define LAST_CONTROL_PICTURE 0x2421

/* GLib has no spelling for some of these. None but µ's may start with a letter that scales. */
static const struct {
  const char *signs;
  const char *ascii;
} spellings[] = {
  {"µμ", "u"},
  {"−–—‐‑‒", "-"},
  {"\u03a9\u2126", "Ohm"},
  {"°º", "deg"},
  {"℃", "degC"},
  {"±", "+/-"},
  {"©", "(c)"},
  {"®", "(R)"},
  {"™", "(TM)"},
  {"“”„", "\""},
  {"‘’´", "'"},
  {"•·", "*"},
  {"×", "x"},
  {"²", "^2"},
  {"³", "^3"},
  {"≤", "<="},
  {"≥", ">="},
  {"→", "->"},
  {"…", "..."},
  {"\u00a0\u2009\u202f\u3000", " "},
  {"\u00ad\u200b\ufeff", ""},
};

/* Returns FALSE if the meaning may not have come through. */
static gboolean
append_sign(GString *ascii, gunichar sign) {
  char utf8[8] = "";

  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
    if (g_utf8_strchr(spellings[i].signs, -1, sign)) {
      g_string_append(ascii, spellings[i].ascii);
      return TRUE;
    }
  }
  g_unichar_to_utf8(sign, utf8);

  g_autofree char *spelt = g_str_to_ascii(utf8, "C");
  gboolean joins_number = ascii->len > 0 && g_ascii_isdigit(ascii->str[ascii->len - 1]);

  g_string_append(ascii, spelt);
  return g_ascii_isalpha(spelt[0]) && !joins_number;
}

static gboolean
transliterate(IbisText text, GString *ascii) {
  g_autofree char *utf8 = ibis_text_to_utf8(text);
  gboolean is_faithful = TRUE;

  g_string_truncate(ascii, 0);
  for (const char *p = utf8; *p; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);

    if (g_ascii_isprint(*p) || *p == '\t')
      g_string_append_c(ascii, *p);
    else if (c < FIRST_CONTROL_PICTURE || c > LAST_CONTROL_PICTURE)
      is_faithful &= append_sign(ascii, c);
    else if (ascii->len > 0 && *g_utf8_next_char(p))
      g_string_append_c(ascii, ' ');
  }
  return is_faithful;
}

static gboolean
is_ascii(IbisText text) {
  for (gsize i = 0; i < text.length; i++)
    if (!g_ascii_isprint(text.data[i]) && text.data[i] != '\t')
      return FALSE;
  return TRUE;
}

/* With no @edit, it only finds out whether every character has a spelling. */
static gboolean
transliterate_file(IbisEdit *edit, const IbisSnapshot *snapshot) {
  g_autoptr(GString) ascii = g_string_new(NULL);
  gboolean is_faithful = TRUE;

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot) && (edit || is_faithful); i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);
    IbisText rest = section->text;

    while ((section->flags & IBIS_SECTION_HAS_NON_ASCII) && rest.length > 0) {
      IbisText line = ibis_text_next_line(&rest);

      if (is_ascii(line))
        continue;
      is_faithful &= transliterate(line, ascii);
      if (edit)
        ibis_edit_replace_wrapped(edit, section, line, ibis_text(ascii->str));
    }
  }
  return is_faithful;
}

/* A remark in Japanese would become question marks, which is for its reader to decide. */
static IbisOffer
offer_characters(const IbisFault *fault) {
  return transliterate_file(NULL, fault->snapshot) ? IBIS_OFFER_FREELY : IBIS_OFFER_SINGLY;
}

static void
fix_characters(IbisEdit *edit, const IbisFault *fault) {
  transliterate_file(edit, fault->snapshot);
}

static IbisOffer
offer_number(const IbisFault *fault) {
  g_autoptr(GString) ascii = g_string_new(NULL);
  IbisText text = fault->finding->text;

  return ibis_offer_if(!is_ascii(text) && transliterate(text, ascii) &&
                       !isnan(ibis_number_value(ibis_text(ascii->str))));
}

static void
fix_number(IbisEdit *edit, const IbisFault *fault) {
  g_autoptr(GString) ascii = g_string_new(NULL);

  transliterate(fault->finding->text, ascii);
  ibis_edit_replace(edit, fault->finding->section, fault->finding->text, ibis_text(ascii->str));
}

static IbisOffer
offer_encoding(const IbisFault *fault) {
  return ibis_offer_if(!ibis_snapshot_encoding(fault->snapshot).has_odd_byte);
}

static gboolean
uses_crlf(const IbisSnapshot *snapshot) {
  IbisText header = ibis_snapshot_section(snapshot, 0)->text;

  return memmem(header.data, header.length, "\r\n", 2) != NULL;
}

static void
fix_line_ends(IbisEdit *edit, const IbisFault *fault) {
  IbisText line_end = ibis_text(uses_crlf(fault->snapshot) ? "\r\n" : "\n");

  for (guint i = 0; i < ibis_snapshot_n_sections(fault->snapshot); i++) {
    const IbisSection *section = ibis_snapshot_section(fault->snapshot, i);
    const char *end = ibis_text_end(section->text);

    for (const char *p = section->text.data; (section->flags & IBIS_SECTION_HAS_BARE_CR) && p < end;
         p++)
      if (*p == '\r' && (p + 1 == end || p[1] != '\n'))
        ibis_edit_replace(edit, section, (IbisText){p, 1}, line_end);
  }
}

const IbisFix ibis_character_fixes[] = {
  {"encoding-not-ascii", N_("Save as plain text, with no byte-order mark"),
   IBIS_FIX_SAFE | IBIS_FIX_DROPS_ENCODING, IBIS_SCOPE_FILE, offer_encoding, NULL},
  {"line-end-illegal", N_("End every line with a line feed"), IBIS_FIX_SAFE, IBIS_SCOPE_FILE, NULL,
   fix_line_ends},
  {"character-illegal", N_("Spell every character in ASCII"), IBIS_FIX_SAFE, IBIS_SCOPE_FILE,
   offer_characters, fix_characters},
  {"number-invalid", N_("Spell the number in ASCII"), IBIS_FIX_SAFE, IBIS_SCOPE_TEXT, offer_number,
   fix_number},
  {0},
};
