/* The file's header and end, and the grammars that the parts of the table make up. */
#include "format/keywords-private.h"

#define HEADER_TEXT(id, name, since, help_)                                                        \
  {                                                                                                \
    id, name, {0}, since, IBIS_KEYWORD_HEADER, {.type = IBIS_VALUE_TEXT}, IBIS_BODY_TEXT,          \
      .help = (help_)                                                                              \
  }

const IbisKeyword ibis_header_keywords[] = {
  {IBIS_KW_IBIS_VER,
   "IBIS Ver",
   {0},
   11,
   IBIS_KEYWORD_HEADER | IBIS_KEYWORD_REQUIRED | IBIS_KEYWORD_SETS_VERSION,
   {.type = IBIS_VALUE_WORD},
   .help = N_("The version of the specification that the file follows.")},
  {IBIS_KW_COMMENT_CHAR,
   "Comment Char",
   {0},
   11,
   IBIS_KEYWORD_HEADER | IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_SETS_COMMENT,
   {.type = IBIS_VALUE_WORD},
   .help = N_("The character that starts a comment from here on.")},
  {IBIS_KW_FILE_NAME,
   "File Name",
   {0},
   11,
   IBIS_KEYWORD_HEADER | IBIS_KEYWORD_REQUIRED,
   {.type = IBIS_VALUE_TEXT},
   .help = N_("The name under which the file is meant to be stored.")},
  {IBIS_KW_FILE_REV,
   "File Rev",
   {0},
   11,
   IBIS_KEYWORD_HEADER | IBIS_KEYWORD_REQUIRED,
   {.type = IBIS_VALUE_TEXT},
   .help = N_("The author's revision of the file.")},
  {IBIS_KW_DATE,
   "Date",
   {0},
   11,
   IBIS_KEYWORD_HEADER,
   TEXT_UP_TO(40),
   .help = N_("When the file was last revised.")},
  HEADER_TEXT(IBIS_KW_SOURCE, "Source", 11, N_("Who made the data, and from what.")),
  HEADER_TEXT(IBIS_KW_NOTES, "Notes", 11, N_("What the author wants users to know.")),
  HEADER_TEXT(IBIS_KW_DISCLAIMER, "Disclaimer", 11, N_("The terms on which the model is offered.")),
  HEADER_TEXT(IBIS_KW_COPYRIGHT, "Copyright", 20,
              N_("A notice that derived models must repeat word for word.")),
  {IBIS_KW_END,
   "End",
   {0},
   11,
   IBIS_KEYWORD_REQUIRED | IBIS_KEYWORD_ENDS_FILE,
   .help = N_("Ends the file. Nothing after it is read.")},
  {0},
};

static const IbisKeyword *const ibs_tables[] = {ibis_model_keywords,
                                                ibis_package_keywords,
                                                ibis_component_keywords,
                                                ibis_header_keywords,
                                                ibis_test_keywords,
                                                ibis_later_keywords,
                                                NULL};

const IbisGrammar ibis_ibs_grammar = {"ibs", ibs_tables};
const IbisGrammar ibis_pkg_grammar = {"pkg", ibs_tables};

gboolean
ibis_grammar_admits(const IbisGrammar *grammar, const IbisKeyword *keyword) {
  return grammar != &ibis_pkg_grammar || !ibis_keyword_starts_section(keyword) ||
         keyword->id == IBIS_KW_DEFINE_PACKAGE_MODEL || keyword->id == IBIS_KW_END;
}
