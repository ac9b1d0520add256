; A per-user installer: no administrator is needed.
; makensis -DVERSION=… -DSOURCE=folder -DICON=file.ico -DOUT=setup.exe fiabstudio.nsi
Unicode true
!include MUI2.nsh
!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\FiabStudio"

Name "Fiab Studio"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Fiab Studio"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\Fiab Studio.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French

!macro RefreshAssociations
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Section
  RMDir /r "$INSTDIR\_internal" ; an earlier version's libraries must not linger
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Fiab Studio.lnk" "$INSTDIR\Fiab Studio.exe"
  WriteRegStr HKCU "${CLASSES}\.fiab" "" "FiabStudio.Project"
  WriteRegStr HKCU "${CLASSES}\FiabStudio.Project" "" "Fiab Studio"
  WriteRegStr HKCU "${CLASSES}\FiabStudio.Project\DefaultIcon" "" "$INSTDIR\Fiab Studio.exe,0"
  WriteRegStr HKCU "${CLASSES}\FiabStudio.Project\shell\open\command" "" '"$INSTDIR\Fiab Studio.exe" "%1"'
  WriteRegStr HKCU "${UNINSTALL}" DisplayName "Fiab Studio"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "$INSTDIR\Fiab Studio.exe"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
  !insertmacro RefreshAssociations
SectionEnd

; Only what was installed goes: projects, settings and the component library stay.
Section Uninstall
  RMDir /r "$INSTDIR\_internal"
  Delete "$INSTDIR\Fiab Studio.exe"
  Delete "$INSTDIR\fiabstudio.exe"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Fiab Studio.lnk"
  DeleteRegKey HKCU "${CLASSES}\.fiab"
  DeleteRegKey HKCU "${CLASSES}\FiabStudio.Project"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro RefreshAssociations
SectionEnd
