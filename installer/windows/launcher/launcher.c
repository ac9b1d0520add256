/* Starts Fiab Studio: as "Fiab Studio.exe" without a console, and as "fiabstudio.exe" with one.

   Python runs inside this process, so the task bar shows our name and icon, and the arguments,
   Ctrl+C and the exit status need no passing on. */

#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

#include "build.h"

#define LONGEST_PATH 32768

typedef int (*PythonMain)(int, wchar_t **);

/* Some builds of MinGW would replace an argument such as "P*" by the names of files. */
int _dowildcard = 0;

/* The usual cause is a double-click inside the zip, for which Windows unpacks this file alone. */
static int report_missing_python(void)
{
    const wchar_t *text =
        PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_FRENCH
            ? L"Fiab Studio ne trouve pas ses fichiers. Extrayez tout le dossier du fichier zip "
              L"avant de le lancer, ou réinstallez-le."
            : L"Fiab Studio cannot find its files. Extract the whole folder from the zip file "
              L"before starting it, or install it again.";
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD written;

    if (GetFileType(errors) == FILE_TYPE_UNKNOWN)
        MessageBoxW(NULL, text, L"Fiab Studio", MB_ICONERROR);
    else if (!WriteConsoleW(errors, text, wcslen(text), &written, NULL))
        fwprintf(stderr, L"%ls\n", text);
    return 1;
}

static PythonMain load_python(const wchar_t *program)
{
    static wchar_t library[LONGEST_PATH + sizeof PYTHON_LIBRARY];
    wcscpy(library, program);
    wcscpy(wcsrchr(library, L'\\') + 1, PYTHON_LIBRARY);

    /* What Python needs comes from its own folder or from Windows, never from the PATH. */
    HMODULE python = LoadLibraryExW(
        library, NULL, LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_SYSTEM32);
    return python ? (PythonMain)(void *)GetProcAddress(python, "Py_Main") : NULL;
}

int wmain(int count, wchar_t **words)
{
    static wchar_t program[LONGEST_PATH];
    PythonMain python = GetModuleFileNameW(NULL, program, LONGEST_PATH) ? load_python(program) : NULL;
    if (!python)
        return report_missing_python();

    /* The installer looks for this, to learn that a copy is running. */
    CreateMutexW(NULL, FALSE, L"FiabStudio.Running");

    wchar_t **command = calloc(count + 3, sizeof *command);
    if (!command)
        return 1;
    command[0] = program;
    command[1] = L"-m";
    command[2] = L"fiabstudio_start";
    for (int i = 1; i < count; i++)
        command[i + 2] = words[i];
    return python(count + 2, command);
}
