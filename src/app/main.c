#include "cli/command.h"

int main(int count, char **words) {
    return (int)cli_main(count, words);
}
