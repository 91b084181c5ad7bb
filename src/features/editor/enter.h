#include "features/editor/editor.h"
