#include "ui/hosting.h"
