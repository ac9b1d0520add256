; A per-user installer: no administrator is needed. packages.py gives the definitions.
Unicode true
; Debian's NSIS can make a 64-bit installer, which also runs under a Wine without 32-bit support.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!endif
SetCompressor /SOLID lzma
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define CLASSES "Software\Classes"
!define PROJECT "FiabStudio.Project"
!define WINDOWS "Software\Microsoft\Windows\CurrentVersion"
!define UNINSTALL "${WINDOWS}\Uninstall\FiabStudio"
!define PROGRAM "$INSTDIR\Fiab Studio.exe"
!define COMMAND "$INSTDIR\fiabstudio.exe"
; Its folder is on the PATH, where a plain "uninstall" would be a trap.
!define UNINSTALLER "$INSTDIR\Uninstall Fiab Studio.exe"
; Exit statuses. NSIS itself gives 1 for a cancellation and 2 for a failure.
!define STILL_RUNNING 3

Name "Fiab Studio"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Fiab Studio"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off
BrandingText "Fiab Studio ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_TEXT "$(Installed)"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WhatStays)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
; The language is that of Windows, or else the first.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French

!macro Text name english french
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_FRENCH} "${french}"
!macroend
!insertmacro Text Welcome \
  "Fiab Studio ${VERSION} will be installed for your account only. No administrator is needed.$\r$\n$\r$\nAn earlier version is replaced. Your projects, settings and component library are kept." \
  "Fiab Studio ${VERSION} va être installé pour votre compte seulement, sans droits d’administrateur.$\r$\n$\r$\nUne version antérieure sera remplacée. Vos projets, vos réglages et votre bibliothèque de composants sont conservés."
!insertmacro Text Installed \
  "Fiab Studio is in the Start menu, and opens .fiab files.$\r$\n$\r$\nThe fiabstudio command works in any new command prompt." \
  "Fiab Studio est dans le menu Démarrer et ouvre les fichiers .fiab.$\r$\n$\r$\nLa commande fiabstudio est disponible dans toute nouvelle invite de commandes."
!insertmacro Text WhatStays \
  "Fiab Studio will be removed. Your projects, settings and component library are kept." \
  "Fiab Studio va être désinstallé. Vos projets, vos réglages et votre bibliothèque de composants sont conservés."
!insertmacro Text Running \
  "Fiab Studio is running. Save your work, close all its windows, then try again." \
  "Fiab Studio est en cours d’exécution. Enregistrez votre travail, fermez toutes ses fenêtres, puis réessayez."
!insertmacro Text Held \
  "Another program is using files in $INSTDIR. Close it, then try again." \
  "Un autre programme utilise des fichiers de $INSTDIR. Fermez-le, puis réessayez."
!insertmacro Text PathUnchanged \
  "Your PATH could not be changed. This affects only the fiabstudio command." \
  "Votre PATH n’a pas pu être modifié. Cela ne concerne que la commande fiabstudio."
!insertmacro Text TooOld \
  "Fiab Studio needs Windows 10 or 11, 64-bit." \
  "Fiab Studio nécessite Windows 10 ou 11, en 64 bits."
!insertmacro Text ProjectFile "Fiab Studio project" "Projet Fiab Studio"

; Sets $0 to 1 if the file is a running program, which Windows lets nobody write to.
!macro NoteIfRunning file
  ${If} ${FileExists} "${file}"
    ClearErrors
    FileOpen $1 "${file}" a
    ${If} ${Errors}
      StrCpy $0 1
    ${Else}
      FileClose $1
    ${EndIf}
  ${EndIf}
!macroend

; Nothing is touched while a copy runs, and none is ever killed: it may hold unsaved work.
!macro WaitUntilClosed
  ${Do}
    ; The mutex shows any copy in this session; the files, this copy in any session.
    System::Call 'kernel32::OpenMutexW(i 0x100000, i 0, w "FiabStudio.Running") p .r0'
    ${If} $0 P<> 0
      System::Call 'kernel32::CloseHandle(p r0)'
    ${EndIf}
    !insertmacro NoteIfRunning "${PROGRAM}"
    !insertmacro NoteIfRunning "${COMMAND}"
    ${IfThen} $0 P= 0 ${|} ${Break} ${|}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
      SetErrorLevel ${STILL_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro RemoveRuntime
  ${Do}
    RMDir /r "$INSTDIR\${RUNTIME}"
    ${IfNotThen} ${FileExists} "$INSTDIR\${RUNTIME}\*.*" ${|} ${Break} ${|}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Held)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro EditPath action
  nsExec::ExecToLog '"$INSTDIR\${RUNTIME}\python.exe" -m fiabstudio_path ${action} "$INSTDIR"'
  Pop $0
  ${If} $0 != 0
    MessageBox MB_OK|MB_ICONINFORMATION "$(PathUnchanged)" /SD IDOK
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro RefreshAssociations
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Function .onInit
  ; This variable exists only on 64-bit Windows.
  ReadEnvStr $0 ProgramW6432
  ${IfNot} ${AtLeastWin10}
  ${OrIf} $0 == ""
    MessageBox MB_OK|MB_ICONSTOP "$(TooOld)" /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro WaitUntilClosed
  !insertmacro RemoveRuntime ; an earlier version's libraries must not linger
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}\*"
  WriteUninstaller "${UNINSTALLER}"

  WriteRegStr HKCU "${UNINSTALL}" DisplayName "Fiab Studio"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${PROGRAM}"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"${UNINSTALLER}"'
  WriteRegStr HKCU "${UNINSTALL}" QuietUninstallString '"${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${UNINSTALL}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1

  WriteRegStr HKCU "${CLASSES}\.fiab" "" "${PROJECT}"
  WriteRegStr HKCU "${CLASSES}\${PROJECT}" "" "$(ProjectFile)"
  WriteRegStr HKCU "${CLASSES}\${PROJECT}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${PROJECT}\shell\open\command" "" '"${PROGRAM}" "%1"'
  !insertmacro RefreshAssociations
  !insertmacro EditPath add

  ; The shortcut starts in this folder. Work must not be saved among the program's files.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Fiab Studio.lnk" "${PROGRAM}"
SectionEnd

; Only what was installed goes, so a project saved in the program's folder stays too.
Section Uninstall
  !insertmacro WaitUntilClosed
  !insertmacro EditPath remove
  !insertmacro RemoveRuntime
  Delete "${PROGRAM}"
  Delete "${COMMAND}"
  Delete "$INSTDIR\NOTICES.txt"
  Delete "${UNINSTALLER}"
  RMDir "$INSTDIR"
  RMDir "$LOCALAPPDATA\Programs" ; if we were alone in it
  Delete "$SMPROGRAMS\Fiab Studio.lnk"

  ReadRegStr $0 HKCU "${CLASSES}\.fiab" ""
  ${If} $0 == "${PROJECT}" ; or else another program has taken the extension since
    DeleteRegKey HKCU "${CLASSES}\.fiab"
    DeleteRegKey HKCU "${WINDOWS}\Explorer\FileExts\.fiab"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${PROJECT}"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro RefreshAssociations
SectionEnd
