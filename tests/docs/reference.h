/* The parts of the manual that come from the tables of commands and of template fields. */
#ifndef DOCS_REFERENCE_H
#define DOCS_REFERENCE_H

#include "base/buffer.h"

void reference_commands_roff(Buffer *out);
void reference_commands_markdown(Buffer *out);
void reference_fields_roff(Buffer *out);
void reference_fields_markdown(Buffer *out);
void reference_schema(Buffer *out);

#endif
