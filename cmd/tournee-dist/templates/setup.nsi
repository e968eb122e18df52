; Installs for the present user only, so it needs no administrator. The clinic's file lies elsewhere, and is never touched.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib

!include MUI2.nsh
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\{{.Details.ID}}"
!define MUI_ICON tournee.ico
!define MUI_UNICON tournee.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\tournee.exe"

Name "{{.Details.Name}}"
BrandingText "{{.Details.Name}} {{.Details.Version}}"
OutFile installer.exe
InstallDir "$LOCALAPPDATA\Programs\tournee"

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French

Section
  SetOutPath $INSTDIR
  File /r windows\tournee\*
  WriteUninstaller $INSTDIR\uninstall.exe
  CreateShortcut "$SMPROGRAMS\{{.Details.Name}}.lnk" $INSTDIR\tournee.exe
  CreateShortcut "$DESKTOP\{{.Details.Name}}.lnk" $INSTDIR\tournee.exe
  WriteRegStr HKCU ${KEY} DisplayName "{{.Details.Name}}"
  WriteRegStr HKCU ${KEY} DisplayVersion "{{.Details.Version}}"
  WriteRegStr HKCU ${KEY} DisplayIcon $INSTDIR\tournee.exe
  WriteRegStr HKCU ${KEY} UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU ${KEY} NoModify 1
  WriteRegDWORD HKCU ${KEY} NoRepair 1
SectionEnd

; Files go by name, in case she has put something of her own among them.
Section Uninstall
  Delete $INSTDIR\tournee.exe
  Delete $INSTDIR\tournee-cli.exe
  Delete $INSTDIR\README.md
  Delete $INSTDIR\licences.txt
  Delete $INSTDIR\uninstall.exe
  RMDir /r $INSTDIR\docs
  RMDir $INSTDIR
  Delete "$SMPROGRAMS\{{.Details.Name}}.lnk"
  Delete "$DESKTOP\{{.Details.Name}}.lnk"
  DeleteRegKey HKCU ${KEY}
SectionEnd
