#include "document/error.h"

G_DEFINE_QUARK(ibis_error, ibis_error)
